package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Odd but valid models. Expected values are closed forms, evaluated with mpmath. */
class NumbersTest {
    private static SafetySystem system(String text) {
        return Safeform.parse(text.contains("system s") ? text : "system s = " + text)
                .system();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            survival(0.2 + 0.8 * exp(-t)); Infinity; Infinity; 0
            survival(1 / (1 + t)); Infinity; Infinity; 0
            survival(0.9); Infinity; Infinity; 0
            survival(1 / (1 + t)^2); 1; Infinity; 0
            survival((1 + t)^-1.01); 100; Infinity; 0
            survival((1 + t)^-2.5); 0.666666666666667; 1.49071198499986; 0
            survival(0.3 * exp(-t)); 0.3; 0.714142842854285; 1
            survival(0.9 * exp(-2 * t)); 0.45; 0.49749371855331; 2
            survival(max(0, 1 - t / 4)); 2; 1.15470053837925; NaN
            survival(min(1, (t / 5)^-3)); 7.5; 4.33012701892219; 0
            survival((1 + t) * exp(-t)); 2; 1.4142135623731; 1
            survival(2 * exp(-t) - exp(-2 * t)); 1.5; 1.11803398874989; 1
            survival((1 - 1e-9)^t); 999999999.5; 999999999.5; 1.0000000005e-9
            survival((1 + t / 1e12)^-1e12); 1.000000000001; 1.000000000002; 0
            survival(1 - (1 - exp(-t))^2); 1.5; 1.11803398874989; 1
            survival(1 - t^2 / (1 + t^2)); 1.5707963267949; Infinity; 0
            survival((1 - exp(-t)) / t); Infinity; Infinity; 0
            survival(2 * (1 - exp(-t) * (1 + t)) / t^2); 2; Infinity; 0
            survival(10001 * exp(-t) - 10000 * exp(-1.0001 * t)); 1.999900009999; 1.41414286053362; 1
            survival(1 - exp(-(2 / t)^3)); 2.7082358788528; 1.83880737526403; 0
            survival(sqrt(1 + t^2) - t); Infinity; Infinity; 0
            survival(exp(-1000 * (1 - exp(-0.001 * t)))); Infinity; Infinity; 0
            survival(exp(-sqrt(max(t - 3, 0)))); 5; 4.47213595499958; 0
            standby(2 * survival(exp(-sqrt(max(t - 3, 0))))); 10; 6.32455532033676; 0
            standby(2 * survival(min(1, (2 / t)^3))); 6; 2.44948974278318; 0
            series(survival(max(0, 1 - t)), exponential(1)); 0.367879441171442; 0.268218872922919; NaN
            parallel(survival(max(0, 1 - t)), exponential(1)); 1.13212055882856; 0.918890486718844; 1
            parallel(exponential(1), survival(1e-18 / (1 + t))); Infinity; Infinity; 0
            survival((1 - 1e-18) * exp(-t) + 1e-18 / (1 + t)^2); 1; Infinity; 0
            series(1e9 * survival(0.3 + 0.7 * exp(-t))); Infinity; Infinity; 0
            survival(0.5 - 0.5 * (t - 5) / abs(t - 5)); 5; 0; NaN
            standby(exponential(1), survival(0.5 - 0.5 * (t - 5) / abs(t - 5))); 6; 1; 1
            standby(2 * normal(1000, 0.001)); 2000; 0.00141421356237310; Infinity
            survival(0.5 ^ floor(t)); 2; 1.4142135623731; NaN
            gamma(1e-3, 1); 0.001; 0.0316227766016838; 1
            exponential(0); Infinity; Infinity; 0
            series(exponential(0), exponential(4)); 0.25; 0.25; 4
            exponential(1e-25); 1e25; 1e25; 1e-25
            exponential(1e9); 1e-9; 1e-9; 1e9
            erlang(1000000, 2); 500000; 500; 2
            gamma(0.01, 1); 0.01; 0.1; 1
            lognormal(0, 1e-4); 1.000000005; 1.0000000075e-4; 0
            lognormal(0, 6); 65659969.1373305; 4.31123154711520e15; 0
            weibull(shape = 0.1, scale = 1); 3628800; 1559772047.44386; 0
            at_least(500000, 1000000 * exponential(1)); 0.693148680560195; 0.00100000125000; 500000
            standby(3 * survival(max(0, 1 - t))); 1.5; 0.5; NaN
            standby(1000000 * exponential(4)); 250000; 250; 4
            """)
    void momentsAndLimitIntensity(String model, double mean, double sd, double limit) {
        Analysis analysis = system(model).analyze();
        Reference.assertClose(analysis.mean(1), mean, "the mean");
        Reference.assertClose(analysis.sd(1), sd, "the sd");
        assertThat(analysis.limitIntensity(1))
                .satisfiesAnyOf(
                        rate -> assertThat(rate).isEqualTo(Double.valueOf(limit)),
                        rate -> assertThat(rate).isCloseTo(limit, within(Double.isFinite(limit) ? 1e-12 * limit : 0)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            survival(0.2 + 0.8 * exp(-t)); 0.5; 0.980829253011726
            survival(0.2 + 0.8 * exp(-t)); 0.9; Infinity
            survival(0.2 + 0.8 * exp(-t)); 0.8; Infinity
            survival(0.9); 0.05; 0
            survival(0.9); 0.1; 0
            survival(max(0.5, 1 - t)); 0.5; 0.5
            survival(1 / (1 + t)); 1e-15; 1.000000000000001e-15
            survival((1 + t) * exp(-t)); 5e-31; 1e-15
            exponential(1e9); 1e-15; 1.0000000000000005e-24
            exponential(1e-25); 0.05; 5.12932943875505e23
            exponential(1); 1 - 1e-30; 69.0775527898214
            exponential(0); 0.05; Infinity
            """)
    void riskTime(String model, String level, double expected) {
        Reference.assertClose(
                Safeform.parse("system s = " + model)
                        .withRisk(level)
                        .system()
                        .analyze()
                        .riskTime(),
                expected,
                model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            parallel(exponential(2), exponential(3)); 1000; 2
            parallel(exponential(2), exponential(3)); 1e30; 2
            series(1000000 * parallel(2 * exponential(1))); 1e6; 1e6
            at_least(3, 5 * exponential(2)); 1e5; 6
            at_least(300, 500 * exponential(2)); 1e5; 600
            at_least(30, 20 * exponential(1), 40 * exponential(2)); 1e4; 40
            consecutive(3, 1000000 * exponential(1)); 1e4; 333333
            standby(exponential(2), exponential(3)); 1e6; 2
            erlang(2, 1); 1e6; 0.999999000001
            series(3 * weibull(shape = 80, scale = 1)); 2; 1.45071098353755e26
            lognormal(0, 1); 1e100; 2.30262852080413e-98
            survival(1 - (1 - exp(-t))^2); 2000; 1
            survival(exp(-2 * (exp(3 * t) - 1))); 200; 2.26381218055796e261
            survival(exp(-2 * (exp(3 * t) - 1))); 300; NaN
            series(weibull(shape = 80, scale = 1), parallel(2 * exponential(1e4))); 2; 4.83570327845852e25
            survival(1 - t^3 / (1 + t^3)); 1e5; 3e-5
            survival((1 - exp(-t)) / t); 0; 0.5
            survival(log(1 + t) / t); 1e-20; 0.5
            survival(1 - exp(-1 / -log(1 - t / (1 + t)))); 0; 0
            exponential(2); 0; 2
            parallel(20 * exponential(2)); 0; 0
            weibull(shape = 0.5, scale = 1); 0; Infinity
            parallel(2 * weibull(shape = 0.5, scale = 4)); 0; 0.25
            parallel(10 * weibull(shape = 0.1, rate = 2)); 0; 1024
            gamma(0.5, 1); 0; Infinity
            erlang(3, 1); 0; 0
            lognormal(0, 1); 0; 0
            at_least(300, 500 * exponential(2)); 0; 0
            consecutive(2, 4 * weibull(shape = 0.5, rate = 1)); 0; 3
            """)
    void intensityWhereDoublesUnderflowOrDivideZeroByZero(String model, double t, double expected) {
        Evaluator evaluator = system(model).compile();
        Reference.assertClose(evaluator.intensity(t, 1), expected, model);
        assertThat(new double[] {evaluator.safety(t, 1), evaluator.distribution(t, 1), evaluator.density(t, 1)})
                .doesNotContain(Double.NaN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            parallel(10 * exponential(1)); 1e-30; 1e-300
            at_least(991, 1000 * exponential(1)); 1e-32; 2.63409560461970e-297
            consecutive(3, 1000000 * exponential(1)); 1e-101; 9.99998e-298
            survival(1 / (1 + t / 10)^2); 1e-299; 2e-300
            survival((1 + t + t^2 / 2) * exp(-t)); 1e-99; 1.66666666666667e-298
            survival((1 - 1e-20) * exp(-t)); 1e-20; 2e-20
            survival(exp(-2 * (exp(3 * t) - 1))); 1e-20; 6e-20
            survival(exp(-2 * log(1 + t))); 1e-20; 2e-20
            exponential(1 - exp(-1e-20)); 1; 1e-20
            lognormal(0, 1); 1e-16; 2.01077328101784e-297
            """)
    void tinyRisksKeepTheirDigits(String model, double t, double expected) {
        Reference.assertClose(system(model).compile().distribution(t, 1), expected, model);
    }

    @Test
    void aMillionConsecutiveMembersFollowTheClosedForm() {
        // For m = 2, Cₙ = (λ₁^{n+2} − λ₂^{n+2})/(S·(λ₁ − λ₂)) with the roots of λ² = S·λ + S·F; from mpmath.
        Reference.assertClose(
                system("consecutive(2, 1000000 * exponential(1))").compile().safety(0.001, 1), 0.368614618557333, "S");
    }

    @Test
    void statesThatAllButCoincideStillGiveTheIntegral() {
        String model = "states 0..2 system s = series(erlang(2, [0.1, %s]), rayleigh([1, 2])) sharing local(q = 0.7)";
        Reference.assertClose(
                system(model.formatted("0.1000000000001")).compile().safety(1, 1),
                system(model.formatted("0.1")).compile().safety(1, 1),
                "S");
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 1e7, 1e100})
    void aFormulaThatCancelsKeepsItsDigits(double t) {
        Evaluator evaluator = system("survival(sqrt(1 + t^2) - t)").compile();
        Reference.assertClose(evaluator.safety(t, 1), 1 / (Math.hypot(1, t) + t), "S");
        Reference.assertClose(evaluator.intensity(t, 1), 1 / Math.hypot(1, t), "the intensity");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            standby(2 * survival(min(1, (2 / t)^3))); 4; 0; 0
            standby(2 * survival(min(1, (2 / t)^3))); 4.5; 0.153638053573247; 0.445815928569004
            standby(2 * survival(exp(-sqrt(max(t - 3, 0))))); 7; 0.353520770090313; 0.221600425039601
            standby(3 * survival(max(0, 1 - t))); 2; 0.833333333333333; 0.5
            standby(3 * survival(max(0, 1 - t))); 2.999; 0.999999999833333; 5e-7
            standby(exponential(1), survival(max(0, 5 - t) / (5 - t))); 6; 0.632120558828558; 0.367879441171442
            standby(exponential(1), survival(max(0, min(1, (5 - t) * 1e9)))); 6; 0.632120559012497; 0.367879440987503
            standby(5 * survival(max(0, 1 - t))); 3.5; 0.938020833333333; 0.197916666666667
            survival(max(0, 1 - t / 0.3)); 0.3; 1; 0
            survival(exp(-(t / 1.1)^1000000)); 1.1000065; 1; 3.51666444233069e-152
            """)
    void kinksAreIntegratedAcross(String model, double t, double distribution, double density) {
        Evaluator evaluator = system(model).compile();
        Reference.assertClose(evaluator.distribution(t, 1), distribution, "F");
        Reference.assertClose(evaluator.density(t, 1), density, "the density");
    }

    /** The deviation is 1/4e12, of which the rounding of the times leaves four digits. */
    @Test
    void aDeviationThatRoundingSpoilsIsNotGiven() {
        assertThat(system("series(4e12 * survival(min(1, exp(100 - t))))")
                        .analyze()
                        .sd(1))
                .isNaN();
    }

    @Test
    void slipsInAFormulaAreCaught() {
        assertThat(Cli.on("system s = survival(exp(-t ^ -1e-12))", "check").refusal())
                .contains("cannot rise");
        assertThat(Cli.on("system s = survival(max(0, 1 - t / 1,000))", "check").err())
                .contains("`000` is read as a number");
    }

    /** The means are 200!, e^1000.125 and (1e21)!. */
    @ParameterizedTest
    @ValueSource(
            strings = {"weibull(shape = 0.005, scale = 1)", "lognormal(1000, 0.5)", "weibull(shape = 1e-21, scale = 1)"
            })
    void aMeanTooLargeForADoubleIsNotInfinite(String model) {
        assertThat(system(model).analyze().mean(1)).isNaN();
    }

    @Test
    void aLimitLawHoldsWhereItsFactorialOverflows() {
        // Γ(1 + 1/l)·(l!/2)^{1/l}/l, from mpmath.
        Reference.assertClose(
                system("limit(series(2 * parallel(1000 * exponential(1)) sharing equal), growing = subsystems)")
                        .analyze()
                        .mean(1),
                0.369022876373,
                "the mean");
    }

    @ParameterizedTest
    @CsvSource({"40.5, 1e9", "40, 1e9", "40.5, 1e-9", "13, 1e25"})
    void steepWeibullsShareLoadAlikeOnAnyTimeScale(String shape, double scale) {
        String model =
                "states 0..2 system s = series(2 * weibull(shape = %1$s, scale = %2$s / u), weibull(shape = %1$s, scale = 1.01 * %2$s / u)) sharing local(q = 0.9)";
        Reference.assertClose(
                system(model.formatted(shape, scale)).analyze().mean(1),
                scale * system(model.formatted(shape, 1)).analyze().mean(1),
                "the mean");
    }

    @Test
    void aConvolutionEndsAtZero() {
        Evaluator evaluator =
                system("standby(2 * weibull(shape = 60, scale = 4))").compile();
        assertThat(new double[] {evaluator.safety(1e9, 1), evaluator.distribution(1e9, 1), evaluator.density(1e9, 1)})
                .containsExactly(0, 1, 0);
    }

    @Test
    void aMemberThatStartsDegradedIsRefusedAmongUnlikeOnes() {
        assertThat(Cli.on(
                                "states 0..2 system s = series(survival([0.9, 0.8]), erlang(2, u)) sharing local(q = 0.5)",
                                "eval")
                        .refusal())
                .contains("degraded already");
    }

    @Test
    void crossingCurvesAreNamedWithTheirPlace() {
        assertThat(Cli.on("states 0..2\nsystem s = series(2 * weibull(shape = [1, 2], scale = 7))", "analyze")
                        .err())
                .contains("stdin:2:23: warning", "cross at t = 7 ", "before it");
        assertThat(Cli.on("states 0..2 system s = weibull(shape = 2, scale = [7, 6])", "check")
                        .err())
                .isEmpty();
        assertThat(Cli.on("states 0..2 system s = parallel(2 * exponential(1)) sharing equal(c = u)", "check")
                        .err())
                .contains("wrong order at all times");
    }

    @Test
    void theCompiledExponentialMatchesTheLibrarys() {
        Evaluator evaluator = system("exponential(1)").compile();
        new SplittableRandom(1)
                .doubles(20_000, -300, 2.87)
                .map(exponent -> Math.pow(10, exponent))
                .forEach(t -> {
                    assertThat(Math.abs(evaluator.safety(t, 1) - Math.exp(-t)))
                            .isLessThanOrEqualTo(2 * Math.ulp(Math.exp(-t)));
                    assertThat(Math.abs(evaluator.distribution(t, 1) + Math.expm1(-t)))
                            .isLessThanOrEqualTo(2 * Math.ulp(Math.expm1(-t)));
                });
    }

    /** Its program holds 1 − exp(0) twice. */
    @Test
    void aSpareOfAMemberThatNeverFailsIsNeverDown() {
        Evaluator group = Safeform.parse("system s = standby(aged(survival(0.9), 1), survival(0.25))")
                .system()
                .compile();
        assertThat(group.safety(2, 1)).isOne();
        assertThat(group.distribution(2, 1)).isZero();
    }

    /** F = 2p² − p³ with p = 1 − 0.9·e^−t. */
    @Test
    void aRowThatMayBeDownFromTheStartHasADensityThere() {
        Evaluator row = Safeform.parse("system s = consecutive(2, 3 * series(survival(0.9), exponential(1)))")
                .system()
                .compile();
        Reference.assertClose(row.density(0, 1), 0.333, "(4p − 3p²)·0.9");
    }

    /** The first member counts with a chance of 5e-13, and its density at 0 is infinite. */
    @Test
    void aFaintPoleInSuchARowGivesNoFiniteDensity() {
        Evaluator system = Safeform.parse("""
                system s = series(exponential(1),
                  consecutive(2, weibull(shape = 0.99, rate = 1e-3), survival(1 - 1e-12), survival(0.5)))""").system().compile();
        assertThat(Double.isFinite(system.density(0, 1))).isFalse();
    }

    /** The pole of a counts only with b, whose F is t², so the limit is 0.5·λ. Doubles would subtract the pole from itself. */
    @Test
    void aPoleAmongSharedUnitsGivesNoWrongDensityAtTheStart() {
        Evaluator system = Safeform.parse("""
                shared component a = weibull(shape = 0.5, rate = 1)
                shared component b = weibull(shape = 2, rate = 1)
                shared component c = exponential(1)
                shared component k = survival(0.5)
                system s = fails_if_any(fails_if_all(a, b), fails_if_all(a, b, c), fails_if_all(b, k), k, c)""").system().compile();
        Reference.assertClose(system.density(1e-100, 1), 0.5, "just after 0");
        assertThat(system.density(0, 1)).isIn(Double.NaN, 0.5);
    }
}
