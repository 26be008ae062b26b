package dev.safeform.numeric.lowering;

import dev.safeform.expr.Expr;

/** What lowering must know of a part of its tree, and can only learn by running it. The part holds no parameter. */
public interface Measurements {
    /** F(0). */
    double failedAtStart(Expr chance);

    double mean(Expr chance);
}
