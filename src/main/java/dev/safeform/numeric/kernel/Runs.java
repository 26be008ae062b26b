package dev.safeform.numeric.kernel;

import java.util.stream.Stream;

/**
 * No m neighbours all down. With r members down just before, the rest of the row survives with chance Vᵣ and fails
 * with chance Gᵣ; one more member in front gives Vᵣ ← S·V₀ + F·Vᵣ₊₁, and the same for G.
 *
 * <p>By Cayley–Hamilton, n like members act as a weighted sum of 0 to m − 1 of them. The weights are the remainder of
 * xⁿ by x^m − Σ S·F^j·x^{m−1−j}; they are all positive, and take m²·log n steps.
 */
public final class Runs implements CountedMembers.Routine {
    /** value·2^exponent, with its slope on the same scale. */
    private static final class Scaled {
        private double value;
        private double slope;
        private double exponent;

        void set(double newValue, double newSlope, double newExponent) {
            value = newValue;
            slope = newSlope;
            exponent = newExponent;
            if (value != 0 && (value < 0x1p-300 || value > 0x1p300)) {
                int shift = Math.getExponent(value);
                value = Math.scalb(value, -shift);
                slope = Math.scalb(slope, -shift);
                exponent += shift;
            }
        }

        void copy(Scaled other) {
            set(other.value, other.slope, other.exponent);
        }

        void addProduct(Scaled a, Scaled b) {
            double product = a.value * b.value;
            double change = a.slope * b.value + a.value * b.slope;
            double gap = a.exponent + b.exponent - exponent;
            if (product == 0) {
                return;
            }
            if (value == 0 || gap > 0) {
                set(Wide.plain(value, -gap) + product, Wide.plain(slope, -gap) + change, a.exponent + b.exponent);
            } else {
                set(value + Wide.plain(product, gap), slope + Wide.plain(change, gap), exponent);
            }
        }

        /** The chance with these log-odds. */
        void setChance(double logOdds, double oddsSlope) {
            double log = -CountedMembers.softplus(-logOdds);
            double power = log > -200 || Double.isInfinite(log) ? 0 : Math.rint(log / Wide.LN2);
            double mantissa = log < -1e15 && power != 0 ? 1 : Math.exp(log - power * Wide.LN2);
            set(mantissa, mantissa * oddsSlope * CountedMembers.chance(-logOdds), power);
        }

        double log() {
            return Math.log(value) + exponent * Wide.LN2;
        }
    }

    private final Scaled up = new Scaled();
    private final Scaled down = new Scaled();
    private final Scaled one = new Scaled();
    private final Scaled lost = new Scaled();
    private final Scaled spare = new Scaled();
    private final Scaled head = new Scaled();
    /** V and G, with the entry for r = m; two sums of them; S·F^j; the weights; and their square. */
    private Scaled[][] rows = new Scaled[7][0];

    @Override
    public void solve(CountedMembers row) {
        int m = (int) row.threshold;
        if (rows[0].length < 2 * m + 1) {
            rows = Stream.generate(
                            () -> Stream.generate(Scaled::new).limit(2L * m + 1).toArray(Scaled[]::new))
                    .limit(7)
                    .toArray(Scaled[][]::new);
        }
        one.set(1, 0, 0);
        for (int r = 0; r <= m; r++) {
            rows[0][r].set(r < m ? 1 : 0, 0, 0);
            rows[1][r].set(r < m ? 0 : 1, 0, 0);
        }
        for (int i = row.size - 1; i >= 0; i--) {
            up.setChance(row.values[i], row.slopes[i]);
            down.setChance(-row.values[i], -row.slopes[i]);
            if (row.counts[i] > 8L * m) {
                jump(row.counts[i], m);
            } else {
                for (long copy = 0; copy < row.counts[i]; copy++) {
                    step(rows[0], m);
                    step(rows[1], m);
                }
            }
        }
        Scaled survives = rows[0][0];
        Scaled fails = rows[1][0];
        row.logOdds = survives.log() - fails.log();
        row.slope = (row.logOdds > 0 ? -fails.slope / fails.value : survives.slope / survives.value)
                / CountedMembers.chance(Math.abs(row.logOdds));
    }

    private void step(Scaled[] vector, int m) {
        head.copy(vector[0]);
        for (int r = 0; r < m; r++) {
            vector[r].set(0, 0, 0);
            vector[r].addProduct(up, head);
            vector[r].addProduct(down, vector[r + 1]);
        }
    }

    private void jump(long count, int m) {
        Scaled[] weights = weights(count, m);
        for (int side = 0; side < 2; side++) {
            Scaled[] sum = rows[2 + side];
            clear(sum, m);
            for (int i = 0; i < m; i++) {
                for (int r = 0; r < m; r++) {
                    sum[r].addProduct(weights[i], rows[side][r]);
                }
                step(rows[side], m);
            }
            for (int r = 0; r < m; r++) {
                rows[side][r].copy(sum[r]);
                if (side == 1) {
                    rows[side][r].addProduct(lost, one);
                }
            }
        }
    }

    /** The weights of n members, by squaring. With {@code lost}, the chance of certain failure, they add up to 1. */
    private Scaled[] weights(long count, int m) {
        Scaled[] recurrence = rows[4];
        Scaled[] weights = rows[5];
        Scaled[] square = rows[6];
        clear(recurrence, m + 1);
        head.copy(one);
        for (int j = 0; j < m; j++) {
            recurrence[j].addProduct(up, head);
            spare.copy(head);
            head.set(0, 0, 0);
            head.addProduct(spare, down);
        }
        clear(weights, m);
        weights[0].copy(one);
        lost.set(0, 0, 0);
        for (long bit = Long.highestOneBit(count); bit > 0; bit >>= 1) {
            int raise = (count & bit) == 0 ? 0 : 1;
            clear(square, 2 * m);
            spare.copy(lost);
            for (int i = 0; i < m; i++) {
                lost.addProduct(spare, weights[i]);
                for (int j = 0; j < m; j++) {
                    square[i + j + raise].addProduct(weights[i], weights[j]);
                }
            }
            for (int k = 2 * m - 1; k >= m; k--) {
                lost.addProduct(square[k], head);
                for (int j = 0; j < m; j++) {
                    square[k - 1 - j].addProduct(square[k], recurrence[j]);
                }
            }
            rescale(square, weights, m);
        }
        return weights;
    }

    /** Makes the weights add up to 1 − lost again, since each squaring would double their rounding error. */
    private void rescale(Scaled[] square, Scaled[] weights, int m) {
        spare.set(0, 0, 0);
        for (int i = 0; i < m; i++) {
            spare.addProduct(square[i], one);
        }
        double gone = Wide.plain(lost.value, lost.exponent);
        if (gone < 0.5) {
            double total = Wide.plain(spare.value, spare.exponent);
            double factor = (1 - gone) / total;
            spare.set(
                    factor,
                    -(Wide.plain(lost.slope, lost.exponent) + factor * Wide.plain(spare.slope, spare.exponent)) / total,
                    0);
        } else {
            spare.copy(one);
        }
        clear(weights, m);
        for (int i = 0; i < m; i++) {
            weights[i].addProduct(square[i], spare);
        }
    }

    private static void clear(Scaled[] vector, int length) {
        for (int i = 0; i < length; i++) {
            vector[i].set(0, 0, 0);
        }
    }
}
