package dev.safeform.rule;

import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Term;
import java.util.List;

/** The ways in which a group joins independent members. */
public enum Gate {
    /** ∏ Sᵢ. */
    SERIES,
    /** 1 − ∏ Fᵢ. */
    PARALLEL,
    /** By {@link VoteRule}. */
    AT_LEAST,
    /** By {@link ConsecutiveRule}. */
    CONSECUTIVE;

    public Expr survival(Expr threshold, List<Term> members) {
        return switch (this) {
            case SERIES -> Chances.series(members);
            case PARALLEL -> Chances.parallel(members);
            case AT_LEAST -> Chances.atLeast(threshold, members);
            case CONSECUTIVE -> Chances.consecutive(threshold, members);
        };
    }
}
