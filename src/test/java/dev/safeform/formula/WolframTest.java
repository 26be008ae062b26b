package dev.safeform.formula;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.Formula;
import dev.safeform.ModelException;
import dev.safeform.testing.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.ApintMath;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.special.Erf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/**
 * Reads the Wolfram output with Symja's parser, and evaluates what it read at high precision. Symja's own evaluation is
 * not used, since it multiplies out powers and drops small terms.
 */
class WolframTest {

    private int digits;
    private final Map<String, IExpr> definitions = new HashMap<>();

    static List<Reference> systems() {
        // The bundle's 5000 terms and the pipeline's cancellation would only slow this down; SymPy checks them.
        return Reference.all().stream()
                .filter(reference -> !reference.name().matches("bundle|pipeline"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("systems")
    void bothFormsGiveTheReferenceValues(Reference reference) {
        JsonNode point = reference.points().get(reference.points().size() / 2);
        Formula formula =
                reference.system().formula().withValues().inState(point.get("u").asInt());
        List<String> scripts = new ArrayList<>(List.of(formula.toWolfram()));
        try {
            scripts.add(formula.expanded().toWolfram());
        } catch (ModelException refused) {
            assertThat(refused).hasMessageContaining("compact");
        }
        for (String script : scripts) {
            // Enough for the largest coefficient to cancel.
            digits = 70
                    + Arrays.stream(script.split("\\D+"))
                            .mapToInt(String::length)
                            .max()
                            .orElse(0);
            Config.JAS_NO_THREADS = true;
            F.initSymbols();
            IExpr parsed = new EvalEngine(false).parse(script);
            Reference.assertClose(
                    value(parsed, Map.of("t", new Apfloat(point.get("t").asText(), digits)))
                            .doubleValue(),
                    point.get("safety").asDouble(),
                    script);
        }
    }

    private Apfloat value(IExpr node, Map<String, Apfloat> scope) {
        if (node instanceof IRational number) {
            return new Apfloat(number.toBigNumerator(), digits).divide(new Apfloat(number.toBigDenominator(), digits));
        }
        if (!(node instanceof IAST call)) {
            return node.toString().equals("Pi")
                    ? ApfloatMath.pi(digits)
                    : Objects.requireNonNull(scope.get(node.toString()), node.toString());
        }
        IntFunction<Apfloat> arg = i -> value(call.get(i), scope);
        Apfloat result =
                switch (call.head().toString()) {
                    case "CompoundExpression" -> {
                        call.most()
                                .forEach(statement ->
                                        definitions.put(statement.first().head().toString(), statement.second()));
                        yield arg.apply(call.argSize());
                    }
                    case "Plus" ->
                        IntStream.range(1, call.size())
                                .mapToObj(arg)
                                .reduce(Apfloat::add)
                                .orElseThrow();
                    case "Times" ->
                        IntStream.range(1, call.size())
                                .mapToObj(arg)
                                .reduce(Apfloat::multiply)
                                .orElseThrow();
                    case "Power" ->
                        arg.apply(2).isInteger()
                                ? ApfloatMath.pow(arg.apply(1), arg.apply(2).longValue())
                                : ApfloatMath.pow(arg.apply(1), arg.apply(2));
                    case "Exp" -> ApfloatMath.exp(arg.apply(1));
                    case "Log" -> ApfloatMath.log(arg.apply(1));
                    case "Sqrt" -> ApfloatMath.sqrt(arg.apply(1));
                    case "Erfc" -> new Apfloat(Erf.erfc(arg.apply(1).doubleValue()));
                    case "Gamma" -> ApfloatMath.gamma(arg.apply(1).precision(30));
                    case "GammaRegularized" ->
                        ApfloatMath.gamma(
                                        arg.apply(1).precision(30), arg.apply(2).precision(30))
                                .divide(ApfloatMath.gamma(arg.apply(1).precision(30)));
                    case "Factorial" ->
                        new Apfloat(
                                ApintMath.factorial(arg.apply(1).longValue()).toString(), digits);
                    case "Binomial" ->
                        new Apfloat(
                                ApintMath.binomial(
                                                arg.apply(1).longValue(),
                                                arg.apply(2).longValue())
                                        .toString(),
                                digits);
                    case "Sum", "Integrate" -> over(call, scope);
                    case "ReplaceAll" ->
                        slope(
                                call.arg1().first(),
                                call.arg2().first().toString(),
                                value(call.arg2().second(), scope),
                                scope);
                    default -> {
                        IAST memoised = (IAST) Objects.requireNonNull(
                                definitions.get(call.head().toString()),
                                call.head().toString());
                        Map<String, Apfloat> arguments = new HashMap<>();
                        IntStream.range(1, call.size())
                                .forEach(i -> arguments.put(
                                        ((IAST) memoised.arg1()).get(i).toString(), arg.apply(i)));
                        yield value(memoised.arg2(), arguments);
                    }
                };
        return result.signum() == 0 ? result : result.precision(digits);
    }

    private Apfloat at(IExpr body, String variable, Apfloat value, Map<String, Apfloat> scope) {
        Map<String, Apfloat> inner = new HashMap<>(scope);
        inner.put(variable, value.signum() == 0 ? value : value.precision(digits));
        return value(body, inner);
    }

    private Apfloat slope(IExpr function, String variable, Apfloat x, Map<String, Apfloat> scope) {
        Apfloat step = new Apfloat("1e-30", digits);
        return at(function, variable, x.add(step), scope)
                .subtract(at(function, variable, x, scope))
                .divide(step);
    }

    /** A sum term by term, or an integral by a Gauss rule. */
    private Apfloat over(IAST call, Map<String, Apfloat> scope) {
        IAST range = (IAST) call.arg2();
        Function<Apfloat, Apfloat> term = x -> at(call.arg1(), range.arg1().toString(), x, scope);
        double from = value(range.arg2(), scope).doubleValue();
        double to = value(range.arg3(), scope).doubleValue();
        if (call.head().toString().equals("Sum")) {
            return IntStream.rangeClosed((int) from, (int) to)
                    .mapToObj(j -> term.apply(new Apfloat(j)))
                    .reduce(Apfloat::add)
                    .orElseThrow();
        }
        return new Apfloat(new GaussIntegratorFactory()
                .legendre(16, from, to)
                .integrate(x -> term.apply(new Apfloat(x)).doubleValue()));
    }
}
