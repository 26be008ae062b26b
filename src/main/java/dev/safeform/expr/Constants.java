package dev.safeform.expr;

import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.ApfloatRuntimeException;

/** The nearest double to a value with no symbols. */
public final class Constants {
    /** Precise evaluation keeps this many digits below the largest part, and then more, until the result shows. */
    private static final int[] DIGITS = {90, 700};
    /** Doubles are not trusted past this loss. */
    private static final double MOST_LOSS = 1e3;

    private final Map<Expr, Double> quick = new HashMap<>();

    private final double time;
    /** The most by which a step has magnified the rounding errors of its arguments. */
    private double loss = 1;

    private boolean outOfRange;

    private Constants(double time) {
        this.time = time;
    }

    /**
     * The value; NaN if it has none, like log(−1), or holds anything but arithmetic. One that is too small for a double
     * is the smallest double of its sign, so that it is never taken for 0.
     */
    public static double of(Expr value) {
        Constants constants = new Constants(Double.NaN);
        double rough = constants.quickly(value);
        boolean doubtful = constants.outOfRange || (constants.loss > MOST_LOSS && !Double.isNaN(rough));
        return doubtful && !value.isNumber() && isArithmetic(value) ? Precise.of(value, constants, rough) : rough;
    }

    /** A value in plain doubles, and the most by which one step has magnified rounding errors. */
    public record Rough(double value, double loss) {}

    /** A formula at one time: good enough to check its shape, and not meant for results. */
    public static Rough roughly(Expr formula, double time) {
        Constants constants = new Constants(time);
        return new Rough(constants.quickly(formula), constants.loss);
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
                    case NUMBER, PI, ADD, MUL, POW, EXP, LOG, ABS, MIN, MAX, SHARE -> true;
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
                    case SHARE -> a[1] == 0 ? 0 : a[0] / a[1];
                    case MIN -> Arrays.stream(a).min().orElseThrow();
                    case MAX -> Arrays.stream(a).max().orElseThrow();
                    default -> Double.NaN;
                };
        boolean neverZero = node.is(Kind.EXP)
                || (node.isNumber() && !node.isZero())
                || ((node.is(Kind.POW) || node.is(Kind.MUL)) && Arrays.stream(a).allMatch(arg -> arg != 0));
        if (neverZero && (Double.isInfinite(value) || Math.abs(value) < Double.MIN_NORMAL)) {
            outOfRange = true;
            value = value == 0 && Double.isNaN(time)
                    ? Math.copySign(
                            Double.MIN_VALUE, node.isNumber() ? node.value().signum() : value)
                    : value;
        }
        quick.put(node, value);
        return value;
    }

    private double watch(double result, double scale) {
        loss = scale > loss * Math.abs(result) ? scale / Math.abs(result) : loss;
        return result;
    }

    /** A class of its own, so that Apfloat loads only when a constant needs it. */
    private static final class Precise {
        private Precise() {}

        static double of(Expr value, Constants constants, double rough) {

            try {
                double largest = constants.quick.values().stream()
                        .mapToDouble(Math::abs)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(1);
                double result = rough;
                for (int digits : DIGITS) {
                    Apfloat precise = evaluate(value, digits, new HashMap<>());
                    result = precise.doubleValue() == 0 && constants.outOfRange
                            ? precise.signum() * Double.MIN_VALUE
                            : precise.doubleValue();
                    if (Math.log10(largest) - Math.log10(Math.abs(result)) < digits - 20) {
                        break;
                    }
                }
                return result;
            } catch (ArithmeticException | ApfloatRuntimeException beyondApfloat) {
                return constants.outOfRange ? rough : Double.NaN;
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
                case SHARE -> a.get(1).signum() == 0 ? Apfloat.ZERO : a.get(0).divide(a.get(1));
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
