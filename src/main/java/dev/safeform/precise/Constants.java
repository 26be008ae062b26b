package dev.safeform.precise;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;

/** The nearest double to a value with no symbols. */
public final class Constants {
    private Constants() {}

    /**
     * The value; NaN if it has none, like log(−1), or holds anything but arithmetic. One that is too small for a double
     * is the smallest double of its sign, so that it is never taken for 0.
     */
    public static double of(Expr value) {
        if (value.isNumber()) {
            return notZero(value.value().toDouble(), value.value().signum());
        }
        return isArithmetic(value) ? new PreciseFunction(value).constant() : Double.NaN;
    }

    public static double notZero(double rounded, int sign) {
        return rounded == 0 ? sign * Double.MIN_VALUE : rounded;
    }

    /** Whether {@link #of} can evaluate this. */
    public static boolean isArithmetic(Expr value) {
        return !value.hasSymbols()
                && Trees.nodes(value, false).stream()
                        .allMatch(node -> node.isValue()
                                && switch (node.valueKind()) {
                                    case NUMBER, PI, ADD, MUL, POW, EXP, LOG, ABS, MIN, MAX, FLOOR, CEIL, MOD, SHARE ->
                                        true;
                                    case SYMBOL, GAMMA, SELECT, MEAN -> false;
                                });
    }
}
