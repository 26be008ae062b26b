package dev.safeform.formula;

import static dev.safeform.expr.Exprs.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.Evaluator;
import dev.safeform.Formula;
import dev.safeform.Safeform;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.formula.digits.NotationEvaluator;
import dev.safeform.print.Equation;
import dev.safeform.print.MathMlPrinter;
import dev.safeform.print.Sheet;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Parsing;
import dev.safeform.testing.Cli;
import dev.safeform.testing.RandomModel;
import dev.safeform.testing.Reference;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Different things print as different symbols, and a bound variable captures nothing. */
class SymbolsTest {
    private static final Expr X = Symbol.variable("x", 1);
    private static final Expr J = Symbol.variable("j", 2);

    private static Sheet sheet(String model, Request.Topic topic) {
        return Formulas.of(
                DerivedSystem.of(Checker.check(Parsing.document(Decoder.clean("model", model)), Overrides.NONE), "s"),
                Request.SAFETY.of(topic));
    }

    private static List<String> found(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            lambda_1; ; lambda1;
            lambda; ; λ;
            lambda_alpha; ; λ_α;
            a_1; ; a1;
            x_1; ; x₁;
            phi; ; varphi;
            µ; ; μ;
            A; ; Α;
            y; ; w; y
            v; \\lambda; w; \\lambda
            v; x_a^b; w; x^b_a
            v; \\mathrm{k}; k;
            v; t; w; u
            lambda_1; ; w; \\lambda_{1}
            """)
    void twoParametersNeverShareASymbol(String first, String firstLatex, String second, String secondLatex) {
        BinaryOperator<String> as = (value, latex) -> " = " + value + (latex == null ? "" : " as \"" + latex + "\"");
        String model = "param %1$s%3$s param %2$s%4$s system s = exponential(%1$s + 2 * %2$s)"
                .formatted(first, second, as.apply("7", firstLatex), as.apply("9", secondLatex));
        Formula formula = Safeform.parse(model).system().formula();
        String mathml = String.join("", MathMlPrinter.print(sheet(model, Request.Topic.SAFETY)))
                .replaceAll("</?(mrow|mspace|mi|mn|mo|mtext)\\b[^>]*>|\\s", "");
        for (List<String> symbols : List.of(
                found(formula.toText(), "(\\S+) = [79]"),
                found(formula.toLatex().replaceAll("\\\\mathrm\\{(.)}", "$1"), "\\$([^$]+) = [79]\\$"),
                found(mathml, "(?:with|,)([^,=]+)=[79]"),
                found(formula.toWolfram(), "(\\w+) -> [79]"),
                found(formula.toSympy(), "subs\\((\\w+), "))) {
            assertThat(symbols.stream()
                            .map(symbol -> Normalizer.normalize(symbol, Normalizer.Form.NFKC)
                                    .replace('Α', 'A')))
                    .hasSize(2)
                    .doesNotHaveDuplicates()
                    .doesNotContain("t", "u");
        }
    }

    @Test
    void generatedNamesAndSignsDifferFromParameters() {
        Function<String, Formula> formula =
                model -> Safeform.parse(model).system().formula();
        assertThat(formula.apply(
                                "states 0..2 param lambda1 = 7 system s = parallel(exponential(lambda1), rayleigh([1, 2]))")
                        .toLatex())
                .contains("\\lambda_{1} = 7")
                .doesNotContain("\\lambda_{1}(u)");
        assertThat(formula.apply("param pi = 7 system s = rayleigh(pi)")
                        .of(Formula.Of.MEAN)
                        .toText())
                .contains("sqrt(π)", "pi = 7");
        assertThat(formula.apply("param Q = 7 system s = gamma(0.5, Q)").toText())
                .contains("Q(0.5, Q_1·t)", "Q_1 is the parameter Q");
        assertThat(formula.apply("param a = 2 param g = 3 * a param f(a) = a * g system s = exponential(f(5))")
                        .toText())
                .doesNotContain("f(a)");
    }

    @Test
    void anIndexDiffersFromThoseOfTheFunctionsThatItIsPassedTo() {
        String model = Cli.run("formula", "formulas/catalogue/load-sharing.safe", "--system", "Proposition_16_closed")
                .result();
        List<String> outer = found(model, "[ΣΠ]\\[(\\w+)=1");
        assertThat(outer).hasSize(2).doesNotContainAnyElementsOf(found(model, "Σ\\[(\\w+)=0"));
    }

    @Test
    void substitutionLeavesBoundVariablesAloneAndRenamesThoseThatWouldCapture() {
        Expr sum = Expr.raw(NotationKind.SUM, J, ONE, Exprs.number(3), J.times(X));
        assertThat(sum.with(J, ONE)).isEqualTo(sum);
        assertThat(Trees.freeVariables(sum.plus(J))).containsExactly(X, J);
        // (1 + 2 + 3)·10, and not 1 + 4 + 9.
        Expr ten = sum.with(X, J).with(J, Exprs.number(10));
        assertThat(new NotationEvaluator().of(ten, 1, 1, 9).doubleValue()).isEqualTo(60);
    }

    /** The formula that people read, with its parameters as symbols. SympyTest takes integrals and the like. */
    @Test
    void formulasInSymbolsGiveTheEvaluatorsNumbers() {
        int evaluated = 0;
        for (int seed = 0; seed < 40; seed++) {
            String model = RandomModel.small(seed);
            Evaluator numbers = Safeform.parse(model).system().compile();
            for (Request.Topic topic : List.of(Request.Topic.DISTRIBUTION, Request.Topic.DENSITY)) {
                // There is one equation for both states, or one for each.
                List<Expr> formulas = sheet(model, topic).results().stream()
                        .map(Equation::right)
                        .toList();
                try {
                    for (int u = 1; u <= 2; u++) {
                        Reference.assertClose(
                                new NotationEvaluator()
                                        .of(formulas.get((u - 1) % formulas.size()), u, 1.3, 12)
                                        .doubleValue(),
                                topic == Request.Topic.DENSITY ? numbers.density(1.3, u) : numbers.distribution(1.3, u),
                                topic + " of " + model);
                    }
                    evaluated++;
                } catch (NotationEvaluator.OutOfReach notArithmetic) {
                    assertThat(Trees.nodes(formulas.get(0), true))
                            .as(model)
                            .anyMatch(node -> Set.of(
                                            NotationKind.INTEGRAL,
                                            NotationKind.DERIVATIVE,
                                            NotationKind.COEFFICIENT,
                                            NotationKind.RANGES)
                                    .contains(node.kind()));
                }
            }
        }
        assertThat(evaluated).isGreaterThan(55);
    }
}
