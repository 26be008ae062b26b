package dev.safeform.derive.importance;

import dev.safeform.expr.Expr;

/** Gives the numbers of a model's trees at one time and in one state. */
public interface ValuesAtTime {
    double value(Expr value);

    /** Of one of the model's chances. */
    UpAndDown odds(Expr chance);

    /** Of a gate over {@linkplain UpAndDown#frozen frozen} chances, which no other time will ask for. */
    UpAndDown frozenOdds(Expr gate);

    /** The density of a chance at another time. */
    double density(Expr chance, double time);

    default long count(Expr count) {
        return count.isWhole() ? count.whole() : Math.round(value(count));
    }
}
