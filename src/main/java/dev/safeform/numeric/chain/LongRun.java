package dev.safeform.numeric.chain;

import dev.safeform.numeric.kernel.Wide;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** What a chain does in the end, by {@link Reduction}. A value that cannot be had is NaN. */
public final class LongRun {
    /** The work that the search for a rate of decay may take. */
    private static final double MOST_WORK = 3e7;

    private final Rates chain;
    private final Classes classes;

    public LongRun(Rates chain) {
        this.chain = chain;
        this.classes = Classes.of(chain);
    }

    private static Wide wide(double value) {
        Wide wide = new Wide();
        wide.set(value, 0);
        return wide;
    }

    private static Wide sum(Wide[] values) {
        Wide sum = new Wide();
        Arrays.stream(values).forEach(value -> sum.setSum(sum, 1, value));
        return sum;
    }

    private static double ratio(Wide above, Wide below) {
        Wide ratio = new Wide();
        ratio.setQuotient(above, below);
        return ratio.toDouble();
    }

    /** The mean time until it is lost, and the mean of its square over the square of that. */
    public record Lifetime(double mean, double relativeSquare) {}

    public Lifetime lifetime() {
        if (!classes.closed().isEmpty()) {
            return new Lifetime(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        int[] states =
                IntStream.range(0, chain.size).map(i -> chain.size - 1 - i).toArray();
        Reduction reduction = new Reduction(chain, states);
        Wide[] times = reduction.times(i -> wide(chain.start[states[i]]));
        Wide mean = sum(times);
        Wide square = new Wide();
        square.setProduct(mean, mean);
        return new Lifetime(
                Double.isFinite(mean.toDouble()) ? mean.toDouble() : Double.NaN,
                2 * ratio(sum(reduction.times(i -> times[i])), square));
    }

    /** The limits as t grows. */
    public Masses limit() {
        BitSet closed = new BitSet();
        classes.closed().forEach(members -> Arrays.stream(members).forEach(closed::set));
        if (closed.isEmpty()) {
            return chain.summed(new double[chain.size], 0, 1, new Masses());
        }
        int[] passed = IntStream.range(0, chain.size)
                .map(i -> chain.size - 1 - i)
                .filter(state -> !closed.get(state))
                .toArray();
        Wide[] times = new Reduction(chain, passed).times(i -> wide(chain.start[passed[i]]));
        double[] arriving = chain.start.clone();
        double lost = chain.lostAtStart;
        for (int i = 0; i < passed.length; i++) {
            lost += times[i].toDouble() * chain.exit[passed[i]];
            for (int k = 0; k < chain.targets[passed[i]].length; k++) {
                arriving[chain.targets[passed[i]][k]] += times[i].toDouble() * chain.rates[passed[i]][k];
            }
        }
        double[] mass = new double[chain.size];
        classes.closed()
                .forEach(members -> share(
                        members,
                        Arrays.stream(members)
                                .mapToDouble(state -> arriving[state])
                                .sum(),
                        mass));
        return chain.summed(mass, 0, lost, new Masses());
    }

    /** The shares in a closed class are as the times between two visits to its first state. */
    private void share(int[] members, double whole, double[] mass) {
        int home = members[members.length - 1];
        Map<Integer, Double> leaving = new HashMap<>();
        IntStream.range(0, chain.targets[home].length)
                .forEach(k -> leaving.merge(chain.targets[home][k], chain.rates[home][k], Double::sum));
        Wide[] times = Arrays.copyOf(
                new Reduction(chain, Arrays.copyOf(members, members.length - 1))
                        .times(i -> wide(leaving.getOrDefault(members[i], 0.0))),
                members.length);
        times[members.length - 1] = wide(1);
        Wide total = sum(times);
        IntStream.range(0, members.length).forEach(i -> mass[members[i]] = whole * ratio(times[i], total));
    }

    /** The r for which the chance of not being lost is about e^{−r·t}: that of the slowest class. */
    public double decayRate() {
        return classes.closed().isEmpty()
                ? classes.all().stream().mapToDouble(this::decayRate).reduce(Double.POSITIVE_INFINITY, Math::min)
                : 0;
    }

    /** By inverse iteration. The rate lies between the least and the greatest ratio of two rounds (Collatz and Wielandt). */
    private double decayRate(int[] members) {
        if (members.length == 1) {
            return chain.total[members[0]];
        }
        Reduction reduction = new Reduction(chain, members);
        Wide[] next = reduction.times(i -> wide(i == members.length - 1 ? 1 : 0));
        for (int round = 0; round < Math.max(30, MOST_WORK / (reduction.entries() + 300)); round++) {
            Wide[] before = next;
            Wide[] after = reduction.times(i -> before[i]);
            DoubleSummaryStatistics ratios = IntStream.range(0, members.length)
                    .mapToDouble(i -> ratio(before[i], after[i]))
                    .summaryStatistics();
            if (!(ratios.getMax() - ratios.getMin() > 1e-10 * ratios.getMin())) {
                return ratios.getMin();
            }
            next = after;
        }
        return Double.NaN;
    }
}
