package dev.safeform.algebra;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;

/** The operations that multiplying out needs, so that one walk can first size a tree and then expand it. */
interface Ring<V> {
    /** A value that is not taken apart: a number times an atom. */
    V monomial(Expr value);

    /** exp(−hazard). */
    V decay(Expr hazard);

    V add(V a, V b);

    V multiply(V a, V b);

    default V power(V base, long exponent) {
        if (exponent <= 1) {
            return exponent == 1 ? base : monomial(Exprs.ONE);
        }
        V root = power(base, exponent / 2);
        V square = multiply(root, root);
        return exponent % 2 == 0 ? square : multiply(square, base);
    }
}
