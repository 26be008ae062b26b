package dev.safeform.formula;

import static dev.safeform.expr.Exprs.T;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.safeform.Formula;
import dev.safeform.Model;
import dev.safeform.Safeform;
import dev.safeform.algebra.Expansion;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas whose exact form is known. */
class FormulaTest {
    private static final Model ELEVATOR = Safeform.load(Path.of("formulas/rope-elevator.safe"));

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            mean; system s = at_least(2, exponential(0.3), exponential(0.4), exponential(1)); μ = 2685/1547
            mean; system s = erlang(2, 2.3); μ = 20/23
            mean; param a param b system s = series(at_least(2, 3 * exponential(a)), parallel(2 * exponential(b))); μ = 6/(2·a + b) − 4/(3·a + b) − 3/(2·a + 2·b) + 2/(3·a + 2·b)
            mean; param m param n param lambda system s = at_least(m, n * exponential(lambda)); μ = (Σ[j=m..n] 1/j)/λ
            mean; param m param n param c param lambda system s = at_least(m, n * exponential(lambda)) sharing equal(c); μ = (n − m + 1)·c/(n·λ)
            mean; system s = survival(0.2 + 0.8 * exp(-t)); μ = ∞
            mean; param beta param eta system s = weibull(shape = beta, scale = eta); μ = Γ(1 + 1/β)·η
            mean; system s = survival(1 - exp(-2 / t)); μ = ∞
            variance; system s = survival(1 - exp(-(2 / t)^1.5)); σ^2 = ∞
            mean; param b system s = survival(1 - exp(-t^b)); μ = ∫[0..∞] (1 − exp(−t^b)) dt
            mean; system s = survival((1 - exp(-t))^2 / t^2); μ = ∫[0..∞] (1 − exp(−t))^2/t^2 dt
            mean; param r system s = rayleigh(r^2); μ = sqrt(π)/(2·|r|)
            mean; param n param a system s = series(n * rayleigh(a)); μ = sqrt(π)/(2·sqrt(n)·sqrt(a))
            mean; states 0..2 param n system s = series(n * weibull(shape = 1, scale = [2, 1])); μ(u) = η_1(u)/n
            variance; system s = rayleigh(2); σ^2 = 1/2 − π/8
            safety; system s = series(exponential(1e-20), exponential(1)); S(t) = exp(−1.00000000000000000001·t)
            safety; param a param b system s = series(2 * exponential(a), exponential(b), exponential(a)); S(t) = exp(−(3·a + b)·t)
            safety; param j system s = parallel(j * exponential(1)) sharing equal; S(t) = Σ[i=0..j−1] (j·t)^i·exp(−j·t)/i!
            intensity; param beta param eta system s = weibull(shape = beta, scale = eta); λ(t) = β·(t/η)^(β − 1)/η
            risk-time; param a system s = parallel(2 * exponential(a)); τ = −log(1 − sqrt(δ))/a
            risk-time; system s = survival(0.9); τ = 0
            """)
    void comesOutExactly(String quantity, String model, String expected) {
        assertThat(Cli.on(model, "formula", "--of", quantity).result().lines().findFirst())
                .contains(expected);
    }

    @Test
    void theElevatorIsAnErlangSumToThePowerK() {
        assertThat(ELEVATOR.system().formula().toLatex())
                .contains(
                        "\\left[\\sum_{j=0}^{l-1} \\frac{(l\\lambda(u)\\,t)^{j}}{j!}\\exp(-l\\lambda(u)\\,t)\\right]^{k}");
    }

    @Test
    void theElevatorExpandsInto211Terms() {
        assertThat(ELEVATOR.system().formula().expanded().toText().split("exp\\(", -1))
                .hasSize(212);
    }

    @Test
    void aHugeExpansionIsRefusedAndPointsToCompact() {
        assertThat(Cli.on("system s = parallel(1000000 * exponential(1))", "formula", "--form", "expanded")
                        .refusal())
                .contains("past the limit", "compact");
    }

    @Test
    void aMissingClosedFormIsSaidToBeOne() {
        assertThat(Cli.on("system s = series(lognormal(1, 1), exponential(1))", "formula", "--of", "mean")
                        .result())
                .contains("∫[0..∞] (1 − Φ(log(t) − 1))·exp(−t) dt", "No closed form");
        assertThat(ELEVATOR.system().formula().of(Formula.Of.RISK_TIME).toText())
                .contains("F(τ,2) = δ", "No closed form");
    }

    @Test
    void theSharesOfAChainAreExactFractions() {
        assertThat(Cli.run("formula", "formulas/grain-conveyors.safe", "--of", "modes")
                        .result())
                .contains(
                        "π_full = 17/61",
                        "M_full = 2/15",
                        "p_full = 17/32",
                        "H_reduced(t) = 1 − (4/9)·exp(−40·t) − (5/9)·exp(−50·t)");
    }

    @Test
    void roundingWarnsOnlyWhereTermsCancel() {
        Formula wide = Safeform.parse("system s = parallel(40 * exponential(1))")
                .system()
                .formula()
                .expanded();
        // The largest coefficient, C(40, 20), has 12 digits.
        assertThat(wide.rounded(4).warnings()).singleElement().asString().containsPattern("needs 1[1-6] digits");
        assertThat(wide.rounded(12).warnings()).isEmpty();
        Formula plain = Safeform.parse("system s = series(123456 * parallel(2 * exponential(1 / 3)))")
                .system()
                .formula()
                .rounded(3);
        assertThat(plain.toText()).isEqualTo("S(t) = (1 − (1 − exp(−0.333·t))^2)^123456\n");
        assertThat(plain.warnings()).isEmpty();
    }

    /** The terms in t must cancel: 0.1429 + 0.3333 − 0.4762 is 0, but 2·0.3333 − 0.6667 is not. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            true; expanded; at_least(2, 3 * exponential(1.2345e-6))
            true; compact; at_least(2, 3 * exponential(1.2345e-6))
            false; compact; parallel(3 * exponential(1.2345e-6))
            true; expanded; parallel(2 * exponential(1 / 3))
            false; expanded; parallel(exponential(1 / 7), exponential(1 / 3))
            true; compact; standby(exponential(1.00001), exponential(1 / 3))
            true; compact; operation { mode a = erlang(5, 1) probability 1/3 mode b = gamma(1.5, 1) probability 1/3 mode c = lognormal(0, 1) probability 1/3 }
            false; compact; parallel(exponential(1), survival(0.99999))
            false; compact; parallel(gamma(2.5, 1 / 3), lognormal(1 / 3, 2 / 3), erlang(9, 1 / 7))
            """)
    void aSmallRiskKeepsItsDigitsOrWarns(boolean warns, String form, String system) {
        Formula risk = Safeform.parse("system s = " + system).system().formula().of(Formula.Of.RISK);
        Formula formula = form.equals("expanded") ? risk.expanded() : risk;
        assertThat(formula.rounded(4).warnings()).hasSize(warns ? 1 : 0);
        if (warns) {
            String advised = formula.rounded(4).warnings().toString().replaceFirst("(?s).*needs (\\d+) digits.*", "$1");
            assertThat(formula.rounded(Integer.parseInt(advised)).warnings()).isEmpty();
        }
    }

    @Test
    void aRoundedDifferenceThatCannotBeCheckedWarns() {
        Model model = Safeform.parse("param a system s = parallel(exponential(a / 7), exponential(a / 3))");
        assertThat(model.system()
                        .formula()
                        .of(Formula.Of.RISK)
                        .expanded()
                        .rounded(4)
                        .warnings())
                .singleElement()
                .asString()
                .contains("could not be checked");
    }

    @Test
    void aSignThatWasReadFromAValueIsStated() {
        assertThat(Cli.on("param b = 3 system s = survival(1 - exp(-t^(-b)))", "formula", "--of", "mean")
                        .result())
                .contains("μ = Γ(1 − 1/b)", "This holds where b > 1.");
    }

    @Test
    void anInterruptStopsAnExpansion() {
        Expr tree = Chances.not(Chances.copies(Chances.not(Chances.decay(T)), Exprs.number(50)));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Expansion.of(tree)).isInstanceOf(Interruption.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aCountThatSharedUnitsFixIsNamed() {
        assertThat(Cli.on(
                                "param m = 2 shared component a = exponential(1) system s = at_least(m, a, series(a, exponential(2)), exponential(3))",
                                "formula")
                        .result())
                .contains("holds for the given value of m only");
    }

    @Test
    void roundingWorksOutIrrationalConstants() {
        // 3·Γ(3/2) = 2.6586807…
        assertThat(Cli.on("system s = weibull(shape = 2, scale = 3)", "formula", "--of", "mean", "--digits", 6)
                        .result())
                .isEqualTo("μ = 2.65868\n");
    }

    @Test
    void textFitsATerminal() {
        for (Reference reference : Reference.all()) {
            assertThat(reference.system().formula().toText().lines()).allMatch(line -> line.length() <= 80);
        }
    }
}
