package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Claims from textbooks, and the same with one slip each. */
class VerifyTest {
    private static final String PARAMETERS =
            "param lambda param mu param n param m param p param beta param eta system s = ";

    private static Verification verify(String system, Formula.Of quantity, String claim) {
        return Safeform.parse(PARAMETERS + system).system().verify(quantity, claim);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        at_least(2, 3 * exponential(lambda)); SAFETY; 3 * exp(-2 * lambda * t) - 2 * exp(-3 * lambda * t); 3 * exp(-2 * lambda * t) - 2 * exp(-3 * lambda * t) + 1e-25
        parallel(2 * exponential(lambda)); DENSITY; 2 * lambda * exp(-lambda * t) * (1 - exp(-lambda * t)); 2 * lambda * exp(-lambda * t) * (1 + exp(-lambda * t))
        standby(2 * exponential(lambda)); INTENSITY; lambda^2 * t / (1 + lambda * t); lambda * t / (1 + lambda * t)
        parallel(exponential(lambda), exponential(mu)); MEAN; 1 / lambda + 1 / mu - 1 / (lambda + mu); 1 / lambda + 1 / mu - 1 / (2 * lambda)
        standby(exponential(lambda), exponential(mu), switch = p); MEAN; 1 / lambda + p / mu; p / lambda + 1 / mu
        at_least(m, n * exponential(lambda)); MEAN; sum(1 / (j * lambda) for j in m..n); sum(1 / (j * lambda) for j in 1..n)
        weibull(shape = beta, scale = eta); VARIANCE; eta^2 * (gamma(1 + 2 / beta) - gamma(1 + 1 / beta)^2); eta^2 * (gamma(1 + 2 / beta) - gamma(1 + 1 / beta))
        series(n * exponential(lambda)); RISK_TIME; -log(1 - delta) / (n * lambda); delta / (n * lambda)
        parallel(n * exponential(lambda)); DISTRIBUTION; (1 - exp(-lambda * t))^n; (1 - exp(-lambda * t))^min(n, 6)
        """)
    void aTrueClaimIsProvedAndASlipIsFound(String system, Formula.Of quantity, String right, String wrong) {
        Verification proved = verify(system, quantity, right);
        assertThat(proved.isProved()).isTrue();
        assertThat(proved.counterexample()).isEmpty();
        Verification refuted = verify(system, quantity, wrong);
        assertThat(refuted.holds()).isFalse();
        assertThat(refuted.isProved()).isFalse();
        assertThat(refuted.counterexample()).isPresent();
    }

    /** Each is right for most values and times. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exponential(lambda, location = mu); SAFETY; exp(-lambda * (t - mu))
            exponential(lambda, location = mu); INTENSITY; lambda
            parallel(exponential(lambda), fixed(mu)); SAFETY; exp(-lambda * t)
            series(exponential(0.1), fixed(1000)); SAFETY; exp(-0.1 * t)
            series(exponential(lambda), fixed(8760)); MEAN; 1 / lambda
            series(exponential(lambda), weibull(shape = 4, scale = 2e7)); MEAN; 1 / lambda
            series(survival(1 - p), exponential(lambda)); RISK_TIME; 0
            at_least(20, n * exponential(lambda)); MEAN; 1 / (n * lambda)
            exponential(lambda * mu); SAFETY; exp(-abs(lambda) * mu * t)
            """)
    void aClaimThatFailsInACornerIsFalse(String system, Formula.Of quantity, String claim) {
        assertThat(verify(system, quantity, claim).holds()).isFalse();
    }

    @Test
    void whatTheAlgebraCannotDecideIsSaidToBeTested() {
        Verification tested = verify(
                "parallel(n * exponential(lambda))",
                Formula.Of.MEAN,
                "sum((-1)^(j + 1) * binomial(n, j) / (j * lambda) for j in 1..n)");
        assertThat(tested.holds()).isTrue();
        assertThat(tested.isProved()).isFalse();
        assertThat(tested.format(Format.TEXT)).contains("not proved", "30 digits");
    }

    @Test
    void aModelWithAnIntegralIsComparedToNineDigits() {
        String spares = "standby(2 * uniform(0, 1))";
        assertThat(verify(spares, Formula.Of.SAFETY, "1 - min(t, 1)^2 / 2 - (1 - (2 - min(max(t, 1), 2))^2) / 2")
                        .format(Format.TEXT))
                .contains("not proved", "9 digits");
        assertThat(verify(spares, Formula.Of.SAFETY, "max(0, 1 - t^2 / 2)").holds())
                .isFalse();
    }

    @Test
    void aCounterexampleCanBePutBackIntoTheModel() {
        Model model = Safeform.parse(PARAMETERS + "series(n * exponential(lambda))");
        Verification.Counterexample found = model.system()
                .verify(Formula.Of.SAFETY, "exp(-lambda * t)")
                .counterexample()
                .orElseThrow();
        double single = Math.exp(-Double.parseDouble(found.parameters().get("lambda")) * found.t());
        Reference.assertClose(found.claimed(), single, "the claim");
        Reference.assertClose(
                found.actual(),
                Math.pow(single, Double.parseDouble(found.parameters().get("n"))),
                "the series");
        Reference.assertClose(
                model.with(found.parameters()).system().compile().safety(found.t(), found.u()),
                found.actual(),
                "the model");
    }

    @Test
    void withoutAStateTheClaimMustHoldInEach() {
        String model = "states 0..2 system s = exponential([1, 2])";
        Cli all = Cli.on(model, "verify", "--of", "mean", "--claim", "1", "--format", "json");
        assertThat(all.status()).isEqualTo(1);
        assertThat(all.verdict().at("/counterexample/u").asInt()).isEqualTo(2);
        assertThat(all.verdict().at("/counterexample/actual").asDouble()).isEqualTo(0.5);
        assertThat(Cli.on(model, "verify", "--of", "mean", "--claim", "1", "--state", 1)
                        .result())
                .contains("proved by");
        assertThat(Cli.on(model, "verify", "--of", "mean", "--claim", "1 / u", "--format", "csv")
                        .result())
                .contains("s,mean,true,true");
    }

    @Test
    void aDeclaredNameKeepsItsMeaning() {
        assertThat(Safeform.parse("param delta param factorial system s = exponential(delta * factorial)")
                        .system()
                        .verify(Formula.Of.MEAN, "1 / (delta * factorial)")
                        .isProved())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        mean; 1 / nu; no parameter is named `nu`
        mean; t / lambda; does not depend on the time
        modes; 1; choose another quantity
        safety; exp(-lambda * t; error
        """)
    void aClaimThatCannotBeCheckedIsRefused(String quantity, String claim, String message) {
        assertThat(Cli.on(PARAMETERS + "exponential(lambda)", "verify", "--of", quantity, "--claim", claim)
                        .refusal())
                .contains(message);
    }
}
