package dev.safeform.formula;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Signs;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.ValueKind;
import java.util.List;

/** The first term of a function of time near 0, and the power of t in it. The term is 0 if no power of t is that small. */
record Lead(Expr term, Expr order) {
    static final Lead NONE = new Lead(ZERO, ZERO);
    static final Lead WHOLE = new Lead(ONE, ZERO);

    /** A term whose factor in front is 0 at the given values is none, and the signs then note that. */
    static Lead of(Expr term, Expr order, Signs signs) {
        Expr front = term.with(T, ONE);
        if (front.isZero() || (signs.valued(front).isZero() && signs.of(front).isPresent())) {
            return NONE;
        }
        return new Lead(term, order);
    }

    boolean isNone() {
        return term.isZero();
    }

    boolean isConstant() {
        return !isNone() && order.isZero();
    }

    Lead times(Lead other) {
        return isNone() || other.isNone() ? NONE : new Lead(term.times(other.term), order.plus(other.order));
    }

    Lead pow(Expr exponent) {
        return isNone() ? NONE : new Lead(term.pow(exponent), order.times(exponent));
    }

    /** The term of the lower order, or both where neither is known to be lower. */
    Lead plus(Lead other, Signs signs) {
        if (isNone() || other.isNone()) {
            return isNone() ? other : this;
        }
        Expr gap = ShortestForm.value(other.order.minus(order));
        if (gap.isZero()) {
            Expr sum = term.plus(other.term);
            return new Lead(order.isZero() ? ShortestForm.value(sum) : sum, order);
        }
        int sign = signs.isPositive(gap) || order.isZero()
                ? 1
                : signs.isPositive(gap.negate()) || other.order.isZero()
                        ? -1
                        : signs.valued(gap).isZero() ? 0 : signs.of(gap).orElse(0);
        return sign > 0
                ? this
                : sign < 0
                        ? other
                        : new Lead(term.plus(other.term), Exprs.extreme(ValueKind.MIN, List.of(order, other.order)));
    }

    static Refusal unknown() {
        return new Refusal(
                "the first term of F in t could not be found for this system",
                "give its counts values, or use --form compact");
    }
}
