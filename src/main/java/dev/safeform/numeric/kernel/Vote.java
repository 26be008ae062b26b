package dev.safeform.numeric.kernel;

import java.util.Arrays;

/**
 * At least m of many members. The odds of all members are multiplied by one factor e^θ that moves the expected number
 * up to m. The counts that matter then lie in a window about √n wide around the mode, and nothing underflows.
 */
public final class Vote implements CountedMembers.Routine {
    private static final double NEGLIGIBLE = 1e-22;

    /** Chances of counts from {@code first} on, and the same weighted by the members' slopes. */
    private static final class Window {
        private double[] chance = new double[16];
        private double[] weighted = new double[16];
        private long first;
        private int length;

        void reset(long from, int size) {
            if (chance.length < size) {
                chance = new double[2 * size];
                weighted = new double[2 * size];
            }
            Arrays.fill(chance, 0, size, 0);
            Arrays.fill(weighted, 0, size, 0);
            first = from;
            length = size;
        }
    }

    private Window sum = new Window();
    private Window next = new Window();
    private final Window member = new Window();

    @Override
    public void solve(CountedMembers row) {
        long required = row.threshold;
        long total = 0;
        double expected = 0;
        for (int i = row.size - 1; i >= 0; i--) {
            if (Double.isInfinite(row.values[i]) || row.counts[i] == 0) {
                required -= row.values[i] > 0 ? row.counts[i] : 0;
                row.swap(i, --row.size);
            } else {
                total += row.counts[i];
                expected += row.counts[i] * CountedMembers.chance(row.values[i]);
            }
        }
        if (required <= 0 || required > total) {
            row.logOdds = required <= 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            return;
        }
        // Sum the smaller tail: failing is "at least n − m + 1 members down".
        boolean mirrored = expected > required - 0.5;
        for (int i = 0; mirrored && i < row.size; i++) {
            row.values[i] = -row.values[i];
        }
        upperTail(row, mirrored ? total - required + 1 : required);
        row.logOdds = mirrored ? -row.logOdds : row.logOdds;
    }

    private void upperTail(CountedMembers row, long required) {
        row.sort();
        int pivot = row.size - 1;
        for (long above = row.counts[pivot]; above < required; above += row.counts[pivot]) {
            pivot--;
        }
        double reference = row.values[pivot];
        double shift = Math.max(reference, shift(row, reference, required - 0.5));
        double theta = shift - reference;
        for (int i = 0; i < row.size - 1; i++) {
            if (row.counts[i] > row.counts[row.size - 1]) {
                row.swap(i, row.size - 1);
            }
        }
        // log E[e^{θ(K − m)}], with the whole multiples of θ gathered so that they cancel exactly.
        long multiples = -required;
        double logScale = 0;
        sum.reset(0, 1);
        sum.chance[0] = 1;
        for (int i = 0; i < row.size; i++) {
            double odds = row.values[i];
            double tilted = odds - reference + shift;
            double side = tilted > 0 ? -1 : 1;
            multiples += tilted > 0 ? row.counts[i] : 0;
            logScale += row.counts[i]
                    * (theta < 1
                            ? Math.log1p(CountedMembers.chance(side * odds) * Math.expm1(side * theta))
                            : CountedMembers.softplus(side * tilted) - CountedMembers.softplus(side * odds));
            if (i > 0) {
                convolve();
            }
            binomial(row.counts[i], tilted, row.slopes[i] * CountedMembers.chance(-odds));
        }
        // onward = Σ_{j ≥ k} member(j)·e^{−θ(j − k)}, as k falls.
        double damping = Math.exp(-theta);
        double onward = 0;
        double tail = 0;
        double edge = 0;
        long top = member.first + member.length - 1;
        for (long k = top; k > required - sum.first - sum.length; k--) {
            double here = k >= member.first ? member.chance[(int) (k - member.first)] : 0;
            onward = here + damping * onward;
            long before = required - k - sum.first;
            if (before >= 0) {
                tail += sum.chance[(int) before] * onward;
                edge += sum.weighted[(int) before] * here
                        + (here > 0 ? sum.chance[(int) before] * member.weighted[(int) (k - member.first)] : 0);
            }
        }
        double logTail = Math.min(0, multiples * theta + logScale + Math.log(tail));
        double rest = -Math.expm1(logTail);
        row.logOdds = logTail - Math.log(rest);
        // dS/dt = Σ L′·F·E[Kᵢ; K = m] over the kinds of member.
        row.slope = edge / tail / rest;
    }

    /** The log-odds that the reference member needs for the expected count to be near the target. */
    private static double shift(CountedMembers row, double reference, double target) {
        double low = -32;
        double high = 32;
        while (true) {
            double middle = (low + high) / 2;
            double expected = 0;
            for (int i = 0; i < row.size; i++) {
                expected += row.counts[i] * CountedMembers.chance(row.values[i] - reference + middle);
            }
            if (Math.abs(expected - target) < 0.25 || high - low < 1e-12) {
                return middle;
            }
            low = expected < target ? middle : low;
            high = expected < target ? high : middle;
        }
    }

    /** Fills {@code member} with the binomial distribution, outwards from its mode. */
    private void binomial(long count, double logOdds, double weight) {
        double up = CountedMembers.chance(logOdds);
        double odds = Math.exp(logOdds);
        long mode = Math.min(count, (long) ((count + 1) * up));
        long reach = (long) (10.5 * Math.sqrt(count * up * (1 - up))) + 25;
        long first = Math.max(0, mode - reach);
        member.reset(first, (int) (Math.min(count, mode + reach) - first + 1));
        double[] chance = member.chance;
        int centre = (int) (mode - first);
        chance[centre] = 1;
        double total = 1;
        for (int i = centre + 1; i < member.length; i++) {
            chance[i] = chance[i - 1] * odds * (count - first - i + 1) / (first + i);
            total += chance[i];
        }
        for (int i = centre - 1; i >= 0; i--) {
            chance[i] = chance[i + 1] / odds * (first + i + 1) / (count - first - i);
            total += chance[i];
        }
        for (int i = 0; i < member.length; i++) {
            chance[i] /= total;
            member.weighted[i] = chance[i] * (first + i) * weight;
        }
    }

    /** Adds {@code member} to {@code sum}, leaving out the negligible ends of the sum. */
    private void convolve() {
        int from = 0;
        int to = sum.length;
        while (sum.length > 64 && sum.chance[from] < NEGLIGIBLE) {
            from++;
        }
        while (sum.length > 64 && sum.chance[to - 1] < NEGLIGIBLE) {
            to--;
        }
        next.reset(sum.first + from + member.first, to - from + member.length - 1);
        for (int i = from; i < to; i++) {
            for (int j = 0; j < member.length; j++) {
                next.chance[i - from + j] += sum.chance[i] * member.chance[j];
                next.weighted[i - from + j] += sum.weighted[i] * member.chance[j] + sum.chance[i] * member.weighted[j];
            }
        }
        Window old = sum;
        sum = next;
        next = old;
    }
}
