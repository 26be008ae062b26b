package dev.safeform.expr;

import java.math.BigInteger;

/** Exact factorials and binomial coefficients. */
public final class Counting {
    private Counting() {}

    public static BigInteger factorial(int n) {
        BigInteger result = BigInteger.ONE;
        for (int i = 2; i <= n; i++) {
            result = result.multiply(BigInteger.valueOf(i));
        }
        return result;
    }

    public static BigInteger binomial(long n, long k) {
        BigInteger result = k < 0 || k > n ? BigInteger.ZERO : BigInteger.ONE;
        for (long i = 1; i <= Math.min(k, n - k); i++) {
            result = result.multiply(BigInteger.valueOf(n - i + 1)).divide(BigInteger.valueOf(i));
        }
        return result;
    }
}
