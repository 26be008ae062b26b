package dev.safeform.expr;

import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.ApfloatRuntimeException;

/** The nearest double to a value with no symbols. */
public final class Constants {
    /** Precise evaluation keeps this many digits below the largest part, and then more, until the result shows. */
    private static final int[] DIGITS = {90, 700};
    /** A sum that is this much smaller than its terms has lost too many digits in doubles. */
    private static final double CANCELLED = 1e-3;

    private final Map<Expr, Double> quick = new HashMap<>();

    private final double time;
    private boolean cancelled;

    private Constants(double time) {
        this.time = time;
    }

    /** The value; NaN if it has none, like log(−1), or holds anything but arithmetic. */
    public static double of(Expr value) {
        if (value.isNumber()) {
            return value.value().toDouble();
        }
        Constants constants = new Constants(Double.NaN);
        double rough = constants.quickly(value);
        return constants.cancelled && !value.hasSymbols() ? Precise.of(value, constants, rough) : rough;
    }

    /** A formula in t, in plain doubles: good enough to check its shape, and not meant for results. */
    public static DoubleUnaryOperator roughly(Expr formula) {
        return time -> new Constants(time).quickly(formula);
    }

    /** Whether some part of a formula in t is too large for a double at this time. */
    public static boolean overflows(Expr formula, double time) {
        Constants constants = new Constants(time);
        constants.quickly(formula);
        return constants.quick.values().stream().anyMatch(value -> value.isInfinite());
    }

    /** Whether {@link #of} can evaluate this. */
    public static boolean isArithmetic(Expr value) {
        return !value.hasSymbols()
                && Trees.nodes(value, false).stream().allMatch(node -> switch (node.kind()) {
                    case NUMBER, PI, ADD, MUL, POW, EXP, LOG, ABS, MIN, MAX -> true;
                    default -> false;
                });
    }

    private double quickly(Expr node) {
        Double known = quick.get(node);
        if (known != null) {
            return known;
        }
        double[] a = new double[node.args().size()];
        Arrays.setAll(a, i -> quickly(node.arg(i)));
        double value =
                switch (node.kind()) {
                    case NUMBER -> node.value().toDouble();
                    case PI -> Math.PI;
                    case SYMBOL -> node.equals(Exprs.T) ? time : Double.NaN;
                    case ADD ->
                        watch(
                                Arrays.stream(a).sum(),
                                Arrays.stream(a).map(Math::abs).sum());
                    case MUL -> Arrays.stream(a).reduce(1, (x, y) -> x * y);
                    case POW -> {
                        watch(1, Math.abs(a[1]));
                        yield Math.pow(a[0], a[1]);
                    }
                    case EXP -> Math.exp(a[0]);
                    case LOG ->
                        node.arg(0).isNumber() && Math.abs(a[0] - 1) < 0.5
                                ? Math.log1p(
                                        node.arg(0).value().minus(Rational.ONE).toDouble())
                                : watch(Math.log(a[0]), 1);
                    case ABS -> Math.abs(a[0]);
                    case MIN -> Arrays.stream(a).min().orElseThrow();
                    case MAX -> Arrays.stream(a).max().orElseThrow();
                    default -> Double.NaN;
                };
        quick.put(node, value);
        return value;
    }

    private double watch(double result, double scale) {
        cancelled |= Math.abs(result) < CANCELLED * scale;
        return result;
    }

    /** A class of its own, so that Apfloat loads only when a constant needs it. */
    private static final class Precise {
        private Precise() {}

        static double of(Expr value, Constants constants, double rough) {
            if (Double.isNaN(rough) || !isArithmetic(value)) {
                return rough;
            }
            try {
                double largest = constants.quick.values().stream()
                        .mapToDouble(Math::abs)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(1);
                double result = rough;
                for (int digits : DIGITS) {
                    result = evaluate(value, digits, new HashMap<>()).doubleValue();
                    if (Math.log10(largest) - Math.log10(Math.abs(result)) < digits - 20) {
                        break;
                    }
                }
                return result;
            } catch (ArithmeticException | ApfloatRuntimeException outOfRange) {
                return Double.NaN;
            }
        }

        private static Apfloat evaluate(Expr node, int digits, Map<Expr, Apfloat> known) {
            Apfloat value = known.get(node);
            if (value != null) {
                return value;
            }
            List<Apfloat> a = node.args().stream()
                    .map(arg -> evaluate(arg, digits, known))
                    .toList();
            value = switch (node.kind()) {
                case NUMBER -> new Apfloat(node.value().round(new MathContext(digits)), digits);
                case PI -> ApfloatMath.pi(digits);
                case ADD -> a.stream().reduce(Apfloat::add).orElseThrow();
                case MUL -> a.stream().reduce(Apfloat::multiply).orElseThrow();
                case POW ->
                    node.arg(1).isWhole()
                            ? ApfloatMath.pow(a.get(0), node.arg(1).whole())
                            : ApfloatMath.pow(a.get(0), a.get(1));
                case EXP -> ApfloatMath.exp(a.get(0));
                case LOG -> ApfloatMath.log(a.get(0));
                case ABS -> ApfloatMath.abs(a.get(0));
                case MIN -> Collections.min(a);
                case MAX -> Collections.max(a);
                default -> throw new IllegalArgumentException("not arithmetic: " + node.kind());
            };
            value = value.signum() == 0 ? value : value.precision(digits);
            known.put(node, value);
            return value;
        }
    }
}
