package dev.safeform.numeric.kernel;

/**
 * The incomplete beta function. Of a + b − 1 members, each up with chance p and down with chance q, at least a are up with
 * chance I_p(a, b). The tail is that if b·p &lt; a·q, and its complement otherwise.
 */
public final class BetaFunctions {
    private BetaFunctions() {}

    /** p^a·q^b/B(a, b), as a quotient of Poisson terms, over the fraction. */
    public static double tail(double a, double b, double p, double q) {
        double n = a + b;
        return Math.exp(logPoisson(a, n * p)
                + logPoisson(b, n * q)
                - logPoisson(n, n)
                + Math.log(a * b / n / fraction(a, b, p, q)));
    }

    private static double logPoisson(double a, double x) {
        return GammaFunctions.logPoisson(a, x, Math.log(x));
    }

    /** The continued fraction of DiDonato and Morris, whose terms are positive. It takes at most about 6·∛min(a, b) steps. */
    public static double fraction(double a, double b, double p, double q) {
        double excess = Math.abs(a * q - b * p) + 1;
        return b * p < a * q ? lowerFraction(a, b, p, excess) : lowerFraction(b, a, q, excess);
    }

    /** As a series of the differences between convergents, which takes two divisions a step, and only one in a chain. */
    private static double lowerFraction(double a, double b, double x, double excess) {
        double fraction = a * excess / (a + 1);
        double overOdd = 1 / (a + 1);
        double d = 0;
        double change = Double.POSITIVE_INFINITY;
        for (double i = 1; Math.abs(change) > 1e-15 * fraction; i++) {
            double overNextOdd = 1 / (a + 2 * i + 1);
            double part = i * (b - i) * x * overOdd;
            double above = part * x * (a + i - 1) * (a + b + i - 1) * overOdd;
            double under = i + part + (a + i) * (excess + i * (2 - x)) * overNextOdd;
            double next = 1 / (under + above * d);
            change = above * next * (i == 1 ? 1 : -d * change);
            fraction += change;
            d = next;
            overOdd = overNextOdd;
        }
        return fraction;
    }
}
