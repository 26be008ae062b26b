package dev.safeform.algebra;

import dev.safeform.expr.Expr;
import dev.safeform.expr.ValueKind;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * The value of a rational function at one arbitrary point, modulo a large prime. Two functions that differ all but surely
 * differ there, so it checks what Symja returns.
 */
final class Fingerprint {
    private static final BigInteger PRIME = BigInteger.ONE.shiftLeft(61).subtract(BigInteger.ONE);

    private final Map<Expr, BigInteger> known = new HashMap<>();
    private final Random points = new Random(1);

    /** Throws {@link ArithmeticException} if a denominator is 0. */
    BigInteger of(Expr node) {
        BigInteger value = known.get(node);
        if (value == null) {
            value = rule(node).mod(PRIME);
            known.put(node, value);
        }
        return value;
    }

    /** The same for a value and its negative. */
    BigInteger unsigned(Expr node) {
        return of(node).min(PRIME.subtract(of(node)));
    }

    private BigInteger rule(Expr node) {
        if (!Symja.isRational(node)) {
            return BigInteger.valueOf(points.nextLong());
        }
        if (node.isNumber()) {
            return node.value().numerator().multiply(node.value().denominator().modInverse(PRIME));
        }
        if (node.is(ValueKind.POW)) {
            return of(node.base()).modPow(node.exponent().value().numerator(), PRIME);
        }
        return node.args().stream()
                .map(this::of)
                .reduce(node.is(ValueKind.ADD) ? BigInteger::add : BigInteger::multiply)
                .orElseThrow();
    }
}
