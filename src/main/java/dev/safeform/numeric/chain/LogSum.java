package dev.safeform.numeric.chain;

/** A sum of terms that are given by their logarithms. It is kept as a multiple of the largest. */
final class LogSum {
    /** A term that is e to the minus this of the largest is lost in rounding. */
    private static final double LOST = 45;

    private double largest;
    private double multiple;

    void clear() {
        largest = Double.NEGATIVE_INFINITY;
        multiple = 0;
    }

    void add(double log) {
        if (log > largest) {
            multiple = multiple * Math.exp(largest - log) + 1;
            largest = log;
        } else if (!(log <= largest - LOST)) {
            multiple += Math.exp(log - largest);
        }
    }

    boolean isZero() {
        return multiple == 0;
    }

    /** The logarithm of the least term that can still change it, or a sum of 1 while it is 0. */
    double least() {
        return (isZero() ? 0 : largest) - LOST;
    }

    double log() {
        return largest + Math.log(multiple);
    }
}
