package dev.safeform.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Source;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.Request.Form;
import dev.safeform.formula.Request.Topic;
import dev.safeform.formula.digits.NotationEvaluator;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantiles;
import dev.safeform.numeric.Quantity;
import dev.safeform.print.Equation;
import dev.safeform.print.Sheet;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Node;
import dev.safeform.syntax.Parsing;
import dev.safeform.testing.RandomDesign;
import dev.safeform.work.Threads;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A simplification never changes a value: each form, just as it is printed, gives the evaluator's numbers. */
class RandomFormulasTest {
    private static final double TIME = 0.8;
    private static final AtomicInteger COMPARED = new AtomicInteger();

    static LongStream seeds() {
        return LongStream.range(Long.getLong("from", 0), Integer.getInteger("models", 7));
    }

    /** Most of the 30 formulas of a model have a closed form that can be evaluated. */
    @AfterAll
    static void mostWereCompared() {
        assertThat(COMPARED.get()).isGreaterThan(16 * (int) seeds().count());
    }

    private static DerivedSystem system(String model, Map<String, String> values) {
        Map<String, Node> nodes = new HashMap<>();
        values.forEach((name, value) -> nodes.put(name, Parsing.value(new Source(name, value))));
        return DerivedSystem.of(
                Checker.check(Parsing.document(Decoder.clean("model", model)), Overrides.NONE.with(nodes)), "s");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyFormGivesTheNumbers(long seed) {
        String model = RandomDesign.model(seed);
        Map<String, String> values = RandomDesign.values(seed);
        DerivedSystem valued = system(model, values);
        Curve curve = valued.curve(1);
        Map<Topic, Double> numbers = Map.of(
                Topic.SAFETY, curve.safety(TIME),
                Topic.DISTRIBUTION, curve.distribution(TIME),
                Topic.DENSITY, curve.at(Quantity.DENSITY, TIME),
                Topic.INTENSITY, curve.at(Quantity.INTENSITY, TIME),
                Topic.MEAN, valued.moments(1).mean(),
                Topic.VARIANCE, Math.pow(valued.moments(1).deviation(), 2),
                Topic.RISK_TIME, valued.riskTime());
        // With no values, the rates of spares are taken to differ.
        boolean general = values.get("b").equals("0.71") || !model.contains("standby");
        for (DerivedSystem system : general ? List.of(valued, system(model, Map.of())) : List.of(valued)) {
            for (Request start :
                    system == valued ? List.of(Request.SAFETY, Request.SAFETY.withValues()) : List.of(Request.SAFETY)) {
                numbers.forEach((topic, number) -> compare(system, start.of(topic), values, TIME, number, 1e-8, model));
                compare(system, start.inForm(Form.EXPANDED), values, TIME, curve.safety(TIME), 1e-8, model);
                compare(
                        system,
                        start.inForm(Form.EXPANDED).of(Topic.DENSITY),
                        values,
                        TIME,
                        numbers.get(Topic.DENSITY),
                        1e-8,
                        model);
                double early = Quantiles.first(curve, 1e-250, 1);
                if (early < 1e-9) {
                    compare(
                            system,
                            start.inForm(Form.LEADING).of(Topic.DISTRIBUTION),
                            values,
                            early,
                            curve.distribution(early),
                            1e-5,
                            model);
                }
            }
        }
    }

    private static void compare(
            DerivedSystem system,
            Request request,
            Map<String, String> values,
            double time,
            double expected,
            double error,
            String model) {
        try {
            Sheet sheet = Threads.call(() -> Formulas.of(system, request));
            Equation printed = sheet.results().get(0);
            boolean excluded =
                    values.get("p").equals("1") && sheet.notes().stream().anyMatch(note -> note.contains("p < 1"));
            if (!printed.isImplicit() && !excluded) {
                double found = new NotationEvaluator()
                        .of(withValues(printed.right(), values), 1, time, 15)
                        .doubleValue();
                assertThat(found)
                        .as("%s at %s of%n%s", request, values, model)
                        .isCloseTo(expected, withinPercentage(100 * error));
                COMPARED.incrementAndGet();
            }
        } catch (Refusal refused) {
            assertThat(request.form() == Form.COMPACT && Trees.hasValues(system.survival()))
                    .as("%s: %s of%n%s", refused.getMessage(), request, model)
                    .isFalse();
        } catch (NotationEvaluator.OutOfReach outOfReach) {
            assertThat(outOfReach.isUndefined())
                    .as("%s has no value at %s of%n%s", request, values, model)
                    .isFalse();
        }
    }

    private static Expr withValues(Expr formula, Map<String, String> values) {
        return new DeepRewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                return node.is(ValueKind.SYMBOL)
                                && node.symbol().role() == Symbol.Role.PARAMETER
                                && node.symbol().serial() == 0
                        ? Exprs.number(Rational.of(
                                new BigDecimal(values.get(node.symbol().name()))))
                        : descend(node);
            }
        }.apply(formula);
    }
}
