package dev.safeform.numeric.chain;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.numeric.kernel.Wide;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The transition matrix of a chain over some time, as 2^exponent·rows, and the chance of being lost from each state.
 * Squaring would double the error in each row's sum, so a row is scaled to what its loss leaves.
 */
final class Power {

    /** Products are taken this much larger, so that none is subnormal. */
    private static final double LIFT = 0x1p1000;

    private static final double AGREEMENT = 1e-11;

    /** Below this, an entry may have lost digits to the terms that were dropped. */
    private static final double NOISE = 1e-280;

    final double exponent;

    private final double[][] rows;
    private final double[] lost;

    /** By row, where its entries that are not 0 begin and end. */
    private final int[] first;

    private final int[] end;

    private Power(double[][] rows, double[] lost, double exponent) {
        double largest = Arrays.stream(rows).mapToDouble(Power::largest).max().orElse(0);
        int shift = largest > 0 && (exponent != 0 || largest < 0x1p-20) ? Math.getExponent(largest) + 1 : 0;
        this.rows = rows;
        this.lost = lost;
        this.exponent = exponent + shift;
        this.first = new int[rows.length];
        this.end = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double factor = lost[i] < 0.5 ? (1 - lost[i]) / Arrays.stream(row).sum() : Math.scalb(1.0, -shift);
            for (int j = 0; j < row.length; j++) {
                row[j] = row[j] * factor < Masses.NEGLIGIBLE ? 0 : row[j] * factor;
                first[i] = end[i] == 0 ? j : first[i];
                end[i] = row[j] > 0 ? j + 1 : end[i];
            }
        }
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }

    /** Over one step. */
    static Power of(Rates chain) {
        double[][] rows = new double[chain.size][];
        double[] lost = new double[chain.size];
        for (int i = 0; i < chain.size; i++) {
            Interruption.check();
            double[] here = new double[chain.size];
            here[i] = 1;
            Spread spread = new Spread(chain);
            spread.begin(here, 0, 1);
            rows[i] = spread.mass;
            lost[i] = spread.lost;
        }
        return new Power(rows, lost, 0);
    }

    Power squared() {
        double[][] square = new double[rows.length][rows.length];
        double[] more = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Interruption.check();
            times(rows[i], square[i]);
            more[i] = lost[i] + Wide.plain(loss(rows[i]), exponent);
        }
        return new Power(square, more, 2 * exponent);
    }

    /** What is lost of this mass. */
    double loss(double[] mass) {
        return dot(mass, lost);
    }

    void times(double[] mass, double[] product) {
        Arrays.fill(product, 0);
        for (int k = 0; k < mass.length; k++) {
            if (mass[k] > 0) {
                add(mass[k] * LIFT, rows[k], product, first[k], end[k]);
            }
        }
        for (int j = 0; j < product.length; j++) {
            product[j] = product[j] < Masses.NEGLIGIBLE * LIFT ? 0 : product[j] / LIFT;
        }
    }

    static void add(double factor, double[] row, double[] sum, int from, int to) {
        for (int j = from; j < to; j++) {
            sum[j] += factor * row[j];
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    /** Whether it is a multiple of the matrix over half its time, and loses mass at one rate from every state. */
    boolean isSettled(Power half, Rates chain) {
        double ratio = sum() / half.sum();
        double rate = Double.NaN;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                if (!agree(rows[i][j], ratio * half.rows[i][j])) {
                    return false;
                }
            }
            double mass = Arrays.stream(rows[i]).sum();
            double own = mass > NOISE ? dot(rows[i], chain.exit) / mass / chain.pace : rate;
            if (!Double.isNaN(rate) && !agree(own, rate)) {
                return false;
            }
            rate = own;
        }
        return true;
    }

    private static boolean agree(double a, double b) {
        return Math.abs(a - b) <= AGREEMENT * a + NOISE;
    }

    private double sum() {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).sum();
    }

    /** Whether so much is lost that the factors in front of the exponential no longer show in its logarithm. */
    boolean isFar() {
        return exponent < -0x1p56;
    }

    /** Many stages of one rate spread the entries past the range of doubles, long after all mass is lost. */
    boolean isSpoilt() {
        return exponent < -1000 && IntStream.range(0, rows.length).noneMatch(i -> rows[i][i] > 1e-140);
    }
}
