package dev.safeform.rule;

import static dev.safeform.expr.Chances.erlang;
import static dev.safeform.expr.Exprs.T;

import dev.safeform.expr.Expr;

/** Equal load sharing: at least m of n last an Erlang(n − m + 1, nλ/c) time. */
public final class EqualSharingRule {
    private EqualSharingRule() {}

    public static Expr survival(Expr m, Expr n, Expr rate, Expr stress) {
        return erlang(n.minus(m).plus(1), n.times(rate).over(stress).times(T));
    }
}
