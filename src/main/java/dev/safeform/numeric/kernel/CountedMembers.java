package dev.safeform.numeric.kernel;

import dev.safeform.diagnostic.Interruption;

/**
 * The arguments and results of a routine over counted members. Chances go in and out as log-odds, log(S/F), which hold
 * both S and F to full relative accuracy and never underflow. A slope is t times a derivative by t.
 */
public final class CountedMembers {
    /** Sets {@code logOdds} and {@code slope} from the other fields, which it may change. */
    interface Routine {
        void solve(CountedMembers row);
    }

    long threshold;
    int size;
    long[] counts = new long[0];
    double[] values = new double[0];
    double[] slopes = new double[0];
    double logOdds;
    double slope;

    public double solve(Routine routine, double[] arguments, int length, boolean forSlope) {
        Interruption.check();
        size = (length - 1) / (forSlope ? 3 : 2);
        if (counts.length < size) {
            counts = new long[size];
            values = new double[size];
            slopes = new double[size];
        }
        threshold = (long) arguments[0];
        for (int i = 0; i < size; i++) {
            counts[i] = (long) arguments[1 + 2 * i];
            values[i] = arguments[2 + 2 * i];
            slopes[i] = forSlope && Double.isFinite(values[i]) ? arguments[1 + 2 * size + i] : 0;
            if (Double.isNaN(values[i])) {
                return Double.NaN;
            }
        }
        routine.solve(this);
        return !forSlope ? logOdds : Double.isInfinite(logOdds) ? 0 : slope;
    }

    /** Sorts the members by value, smallest first. */
    void sort() {
        for (int i = 1; i < size; i++) {
            for (int j = i; j > 0 && values[j] < values[j - 1]; j--) {
                swap(j, j - 1);
            }
        }
    }

    void swap(int i, int j) {
        long count = counts[i];
        counts[i] = counts[j];
        counts[j] = count;
        double value = values[i];
        values[i] = values[j];
        values[j] = value;
        double moved = slopes[i];
        slopes[i] = slopes[j];
        slopes[j] = moved;
    }

    /** The chance that has these log-odds. */
    static double chance(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** log(1 + e^x). */
    static double softplus(double x) {
        return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
    }
}
