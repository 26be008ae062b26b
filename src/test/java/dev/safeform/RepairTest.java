package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.safeform.testing.Cli;
import dev.safeform.testing.RandomRepair;
import dev.safeform.testing.Reference;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Repair, tests and chains: their identities, their refusals, and the exact values against the events. */
class RepairTest {
    private static final int MODELS = Boolean.getBoolean("thorough") ? 300 : 24;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, MODELS);
    }

    private static SafetySystem system(String text) {
        return Safeform.parse(text.contains("system ") ? text : "system s = " + text)
                .system();
    }

    private static double[] figures(SafetySystem system) {
        Analysis analysis = system.analyze();
        Availability availability = system.availability(0.7);
        return new double[] {
            analysis.mean(1),
            analysis.sd(1),
            system.compile().distribution(1e-4, 1),
            system.compile().safety(30, 1),
            system.compile().density(0.7, 1),
            availability.longRun(1).unavailability(),
            availability.longRun(1).frequency(),
            availability.points().get(0).unavailability(),
            availability.points().get(0).meanUnavailability()
        };
    }

    private static void assertSame(double[] found, double[] right) {
        IntStream.range(0, right.length).forEach(i -> Reference.assertClose(found[i], right[i], "figure " + i));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at_least(2, 3 * repaired(weibull(shape = 2, scale = 9), exponential(0))) | at_least(2, 3 * weibull(shape = 2, scale = 9))
            parallel(3 * repaired(exponential(0.5), exponential(0)), crews = 1) | parallel(3 * exponential(0.5))
            standby(2 * repaired(exponential(0.5), exponential(0)), exponential(2)) | standby(2 * exponential(0.5), exponential(2))
            param a = 0 system s = standby(2 * exponential(0.5), exponential(2), dormancy = a, switch = 0.9) | standby(2 * exponential(0.5), exponential(2), switch = 0.9)
            standby(2 * exponential(0.5), exponential(2), dormancy = 1) | parallel(2 * exponential(0.5), exponential(2))
            standby(3 * repaired(exponential(0.5), mean = 2), dormancy = 1) | parallel(3 * repaired(exponential(0.5), mean = 2))
            parallel(3 * repaired(exponential(0.5), mean = 2), crews = 3) | parallel(3 * repaired(exponential(0.5), mean = 2))
            parallel(2 * exponential(0.5), beta = 0.2) | series(parallel(2 * exponential(0.4)), exponential(0.1))
            markov { state a = 1 state b = 0 a -> b rate 0.5 b -> a rate 2 } | repaired(exponential(0.5), mean = 0.5)
            tested(exponential(0.5), every = 1e9) | tested(markov { state a = 1 state b = 0 a -> b rate 0.5 }, every = 1e9)
            network(in -> repaired(exponential(1), mean = 1) -> out, in -> repaired(exponential(2), mean = 1) -> out) | parallel(repaired(exponential(1), mean = 1), repaired(exponential(2), mean = 1))
            """)
    void twoWaysToWriteOneSystemAgree(String first, String second) {
        assertSame(figures(system(first)), figures(system(second)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theCountedChainEqualsTheFullOneAndTheEvents(long seed) {
        SafetySystem counted = system(RandomRepair.model(seed, false));
        assertThat(counted.analyze().mean(1)).isPositive();
        Reference.assertClose(
                system(RandomRepair.model(seed, true)).analyze().mean(1),
                counted.analyze().mean(1),
                "the mean");
        Reference.assertClose(
                system(RandomRepair.model(seed, true)).availability().longRun(1).frequency(),
                counted.availability().longRun(1).frequency(),
                "the frequency");
        assertAgreesWithEvents(counted, 2.5, true);
    }

    /** In this system only a few of the runs are ever down. */
    @Test
    void aFewOutagesGiveAWideInterval() {
        assertAgreesWithEvents(system(RandomRepair.model(193, false)), 2.5, false);
    }

    private static void assertAgreesWithEvents(SafetySystem system, double time, boolean lifetimes) {
        List<String> results = new ArrayList<>(List.of(
                system.simulateUntil(time, 4000, 1, 0.999999, share -> {}).format(Format.JSON)));
        if (lifetimes) {
            results.add(system.simulate(2000, 1, 0.999999, share -> {}).format(Format.JSON));
        }
        assertThat(results)
                .allSatisfy(json -> assertThat(json)
                        .contains("\"inside\": true")
                        .doesNotContain("\"inside\": false", "\"inside\": null"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | series(at_least(2, 3 * tested(exponential(0.3), every = 1), beta = 0.1), tested(exponential(0.1), every = 0.4))
            true  | series(parallel(2 * tested(weibull(shape = 2, scale = 2), every = 1)), weibull(shape = 2, scale = 9))
            false | parallel(tested(exponential(0.5), every = 1), repaired(weibull(shape = 2, scale = 1), lognormal(-1, 0.5)))
            true  | repaired(fixed(1), fixed(0.1))
            true  | states 0..2 component d = markov { state a = 2 state b = 1 state c = 0 a -> b rate 2 b -> a rate 1 b -> c rate 1 c -> a rate 1 } system s = standby(2 * d)
            true  | shared component p = exponential(0.5) system s = repaired(parallel(2 * series(p, exponential(1))), mean = 1)
            true  | component p = repaired(exponential(1), mean = 1) system s = operation { mode a = parallel(2 * p) probability 0.3 mode b = p probability 0.7 }
            """)
    void exactValuesLieInsideTheIntervalsOfTheEvents(boolean lifetimes, String model) {
        assertAgreesWithEvents(system(model), 3.25, lifetimes);
    }

    /** Of n like members with their own crews, the number that are down is binomial. The mean is that of a birth-death chain. */
    @ParameterizedTest
    @CsvSource({"3, 1e-9, 1e3", "6, 1e-6, 1e6", "300, 1, 1.5"})
    void stiffAndLongChainsKeepNineDigits(int n, double failure, double repair) {
        BigDecimal mean = BigDecimal.ZERO;
        BigDecimal passage = BigDecimal.ZERO;
        for (int down = 0; down < n; down++) {
            passage = BigDecimal.ONE
                    .add(BigDecimal.valueOf(down * repair).multiply(passage))
                    .divide(BigDecimal.valueOf(failure).multiply(BigDecimal.valueOf(n - down)), MathContext.DECIMAL128);
            mean = mean.add(passage);
        }
        String member = "repaired(exponential(" + failure + "), exponential(" + repair + "))";
        SafetySystem own = system("parallel(" + n + " * " + member + ")");
        Reference.assertClose(own.analyze().mean(1), mean.doubleValue(), "the mean");
        Reference.assertClose(
                own.compile().safety(20 * mean.doubleValue(), 1), Math.exp(-20), "S, which is all but exponential");
        Availability chain =
                system("standby(" + n + " * " + member + ", dormancy = 1)").availability(1 / repair);
        double limit = failure / (failure + repair);
        Reference.assertClose(chain.longRun(1).unavailability(), Math.pow(limit, n), "the long run");
        Reference.assertClose(
                chain.points().get(0).unavailability(),
                Math.pow(-limit * Math.expm1(-1 - failure / repair), n),
                "U(t)");
    }

    @Test
    void aLongBandedChainHasItsMeanAndItsLongRun() {
        SafetySystem walk = system("""
                markov {
                  state k[i] = 1 for i in 1..5000
                  state gone = 0
                  k[i] -> k[i + 1] rate 1 for i in 1..4999
                  k[i] -> k[i - 1] rate 1 for i in 2..5000
                  k[5000] -> gone rate 1
                  gone -> k[1] rate 0.5
                }""");
        Reference.assertClose(walk.availability().longRun(1).meanUp(), 5000 * 5001 / 2.0, "the mean time up");
        assertThat(walk.compile().safety(1e9, 1)).isNaN();
    }

    /** With ages x and y that are uniform and independent, U is the product of the averages. */
    @Test
    void unrelatedIntervalsAreAveragedApart() {
        DoubleUnaryOperator average = period -> 1 + Math.expm1(-period) / period;
        double other = 0.7312345678912;
        Availability.LongRun run = system(
                        "parallel(tested(exponential(1), every = 1), tested(exponential(1), every = " + other + "))")
                .availability()
                .longRun(1);
        Reference.assertClose(run.unavailability(), average.applyAsDouble(1) * average.applyAsDouble(other), "U");
        Reference.assertClose(
                run.frequency(),
                -Math.expm1(-1) * average.applyAsDouble(other) - Math.expm1(-other) / other * average.applyAsDouble(1),
                "the frequency");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            repaired(exponential(1)) | needs either
            repaired(tested(exponential(1), every = 1), mean = 1) | tested already
            tested(series(tested(exponential(1), every = 1), exponential(1)), every = 2) | when its tests fall
            aged(repaired(exponential(1), mean = 1), 1) | no clear meaning in aged
            parallel(2 * repaired(exponential(1), mean = 1)) sharing equal | load-sharing group
            standby(2 * tested(exponential(1), every = 1)) | standby group
            standby(2 * repaired(exponential(1), mean = 1), switch = 0.9) | `switch` has no clear meaning
            standby(2 * rayleigh(1), dormancy = 0.1) | needs exponential members
            parallel(2 * exponential(1), crews = 1) | needs members that are repaired
            parallel(2 * series(repaired(exponential(1), mean = 1), exponential(1)), crews = 1) | lie deeper
            parallel(exponential(1), exponential(2), beta = 0.1) | needs identical
            parallel(repaired(exponential(1), mean = 1), repaired(exponential(1), mean = 2), beta = 0.1) | needs identical
            shared component p = exponential(1) system s = series(p, repaired(parallel(p, exponential(1)), mean = 1)) | also stands outside
            shared component p = exponential(1) system s = parallel(2 * repaired(series(p, exponential(1)), mean = 1)) | another copy
            markov { state a = 2 } | from 0 to 1
            markov { state a = 1 a -> b rate 1 } | no state is named `b`
            markov { state a = 1 state a = 0 } | already declared
            markov { state a = 1 state b = 0 a -> b 1 } | from -> to rate
            markov { state a = 1 state b = 0 a -> b rate -1 } | 0 or more
            """)
    void whatHasNoClearMeaningIsRefusedByName(String model, String message) {
        assertThatThrownBy(() -> system(model))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theNewWordsRemainNames() {
        String model =
                "param rate = 2 param state = 3 component markov = exponential(rate = rate) block repaired(beta, crews) = series(crews * exponential(beta))"
                        + " block tested = markov system s = series(tested, repaired(beta = state, crews = 1))";
        Reference.assertClose(system(model).analyze().mean(1), 0.2, "the mean");
    }

    @Test
    void whatIsNotExactPointsToTheSimulation() {
        String model = "system s = parallel(2 * repaired(rayleigh(1), mean = 1))";
        assertThat(Cli.on(model, "eval").refusal()).contains("rayleigh(1)", "simulate");
        assertThat(Cli.on(model, "analyze").result()).contains("simulate", "Availability in the long run");
        assertThat(Cli.on(model, "report", "--format", "html").result())
                .contains("simulate", "The unavailability over time");
        assertThat(Cli.on(model, "simulate", "--runs", 100, "--format", "json")
                        .json()
                        .at("/states/0/mean/sampled")
                        .asDouble())
                .isPositive();
    }

    @Test
    void goalsAndImportanceTakeTheNewIndicators() {
        String pair = "param T = 1 system s = parallel(2 * tested(uniform(0, 10), every = T))";
        Reference.assertClose(system(pair).solve("T", "unavailability <= 0.03").value(), 3, "T²/300 = 0.03");
        Importance.Unit unit = system(pair)
                .importanceForUnavailability(Double.POSITIVE_INFINITY, 1, false)
                .units()
                .get(0);
        Reference.assertClose(unit.birnbaum(), 0.05, "the other one's average");
        Reference.assertClose(unit.criticality(), 1, "both are needed for a failure");
        assertThat(Cli.on(
                                pair,
                                "sweep",
                                "--vary",
                                "T=2,4",
                                "--of",
                                "meanUnavailability(1)",
                                "--of",
                                "unavailability(1, 1)",
                                "--format",
                                "json")
                        .json()
                        .findValues("meanUnavailability(1)"))
                .hasSize(2)
                .allSatisfy(value -> Reference.assertClose(value.asDouble(), 1 / 300.0, "the average up to 1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            availability | time t
            unavailability | U(t,u)
            states | 2 pump down
            structure | repair: rate μ
            """)
    void plotsShowRepair(String what, String text) {
        assertThat(Cli.run("plot", "formulas/pumping-station.safe", "--system", "pair", "--of", what, "--format", "tex")
                        .result())
                .isNotEmpty();
        assertThat(Cli.run("plot", "formulas/pumping-station.safe", "--system", "pair", "--of", what, "--format", "svg")
                        .result()
                        .replaceAll("<[^>]*>", ""))
                .contains(text);
    }

    /** With gamma times the average tends to b/(a + b)·(1 − a/(2t)). A fixed repair d gives U = λd/(1 + λd), and λd²/2 less at the start. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gamma(0.5, 1), gamma(0.5, 1) | 100 | 0.49875
            gamma(0.5, 1), gamma(0.2, 1) | 300 | 0.28547619
            exponential(1e-4), fixed(8) | 8760 | 7.98996e-4
            """)
    void theAverageFollowsASteepStart(String laws, double time, double average) {
        assertThat(system("system s = repaired(" + laws + ")")
                        .availability(time)
                        .points()
                        .get(0)
                        .meanUnavailability())
                .isCloseTo(average, within(1e-7));
    }

    /** The second member is down at the test with 0.09. The repaired one fails 0.5 times an hour, and counts from 630 to 640 only. */
    @Test
    void theFrequencyFindsAShortWindowBetweenTests() {
        SafetySystem system = system("""
                system s = parallel(
                  series(tested(fixed(640), every = 720), repaired(exponential(1), exponential(1))),
                  tested(uniform(630, 1630), every = 720))""");
        Reference.assertClose(
                system.availability(new double[0]).longRun(1).frequency(),
                (0.09 + 0.5 * 100 / 2000) / 720,
                "at the test, and by repair");
    }

    @Test
    void aTinyJumpAtATestIsFoundAlsoUnderUnrelatedIntervals() {
        SafetySystem system = system("""
                system s = series(survival(0.99), parallel(
                  tested(uniform(0, 1e7), every = 1), tested(uniform(0, 1e7), every = sqrt(2))))""");
        Reference.assertClose(
                system.availability(new double[0]).longRun(1).frequency(),
                0.99e-14 * (Math.sqrt(2) + 1) / 2,
                "each rate times the other's average");
    }

    /** Both are down for the shares u and v of their intervals, and the pair fails when one joins the other. */
    @Test
    void theFrequencyIsNoDifferenceOfAverages() {
        SafetySystem system = system("""
                system s = series(survival(0.5), parallel(
                  tested(uniform(1.4141, 1.4142), every = sqrt(2)), tested(fixed(0.9999), every = 1)))""");
        double u = 1 - 1.41415 / Math.sqrt(2);
        Reference.assertClose(
                system.availability(new double[0]).longRun(1).frequency(),
                (u + 1e-4 / Math.sqrt(2)) / 2,
                "(u + v/√2)/2");
    }
}
