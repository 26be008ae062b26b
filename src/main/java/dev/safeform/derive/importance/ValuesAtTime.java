package dev.safeform.derive.importance;

import dev.safeform.expr.Expr;

/** Gives the numbers of a model's trees at one time and in one state. */
public interface ValuesAtTime {
    double value(Expr value);

    UpAndDown odds(Expr chance);

    /** The density of a chance at another time. */
    double density(Expr chance, double time);

    default long count(Expr count) {
        return count.isWhole() ? count.whole() : Math.round(value(count));
    }
}
