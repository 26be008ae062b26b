package dev.safeform.report;

import dev.safeform.analysis.TimeAxis;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Several functions at shared times, close enough for straight lines between them to look smooth. The times start
 * from an even grid and from the curves' quantiles, and a step is halved if it bends or hides a peak.
 */
final class SampledCurves {
    private static final int EVEN_STEPS = 100;
    private static final double[] SHARES = {1e-3, 0.03, 0.15, 0.3, 0.5, 0.7, 0.85, 0.97, 0.999};
    private static final int ROUNDS = 24;
    private static final int MOST = 2000;

    /** The bend that is left, as a share of a function's range, or in decades on a logarithmic axis. */
    private static final double BEND = 5e-4;

    private static final double BEND_IN_DECADES = 5e-3;

    /** The probability that a peak may hold and still be missed. */
    private static final double UNSEEN = 1e-9;

    private final List<Curve> curves;
    private final List<UnaryOperator<double[]>> functions;
    private final NavigableMap<Double, double[]> values = new TreeMap<>();

    SampledCurves(
            List<UnaryOperator<double[]>> functions,
            List<Curve> curves,
            TimeRange range,
            boolean logValues,
            double[] jumps) {
        this.functions = functions;
        this.curves = curves;
        add(DoubleStream.concat(range.even(EVEN_STEPS), DoubleStream.of(jumps)).toArray());
        double[] sizes =
                IntStream.range(0, functions.size()).mapToDouble(this::spread).toArray();
        add(curves.stream()
                .flatMapToDouble(
                        curve -> DoubleStream.of(SHARES).map(share -> TimeAxis.fallen(curve, share, 1 - share)))
                .filter(time -> time > range.from() && time < range.to())
                .toArray());
        double[] first = times();
        List<double[]> steps = IntStream.range(1, first.length)
                .mapToObj(i -> new double[] {first[i - 1], first[i]})
                .filter(step -> jumps.length == 0 || step[1] - step[0] > 2e-7 * (range.to() - range.from()))
                .toList();
        for (int round = 0; round < ROUNDS && !steps.isEmpty() && values.size() + steps.size() <= MOST; round++) {
            steps = halve(steps, range, sizes, logValues);
        }
    }

    /** Adds the middle of each step that bends, and returns its halves. */
    private List<double[]> halve(List<double[]> steps, TimeRange range, double[] sizes, boolean logValues) {
        double[] middles = steps.stream()
                .mapToDouble(step -> range.middle(step[0], step[1]))
                .toArray();
        List<double[]> found = evaluate(middles);
        boolean[] hidden = hidesPeak(steps, middles);
        List<double[]> halves = new ArrayList<>();
        for (int i = 0; i < middles.length; i++) {
            double[] step = steps.get(i);
            double[] before = at(step[0]);
            double[] middle = found.get(i);
            double[] after = at(step[1]);
            boolean bends = IntStream.range(0, sizes.length)
                    .anyMatch(f -> logValues
                            ? middle[f] > sizes[f] * 1e-30
                                    && bend(Math.log10(before[f]), Math.log10(middle[f]), Math.log10(after[f]))
                                            > BEND_IN_DECADES
                            : bend(before[f], middle[f], after[f]) > BEND * Math.max(sizes[f], middle[f]));
            if ((bends || hidden[i]) && step[0] < middles[i] && middles[i] < step[1]) {
                values.put(middles[i], middle);
                halves.add(new double[] {step[0], middles[i]});
                halves.add(new double[] {middles[i], step[1]});
            }
        }
        return halves;
    }

    /** Whether a curve falls within each step by more than its density at the ends and the middle can explain. */
    private boolean[] hidesPeak(List<double[]> steps, double[] middles) {
        double[] times = IntStream.range(0, middles.length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(steps.get(i)[0], middles[i], steps.get(i)[1]))
                .toArray();
        boolean[] hidden = new boolean[middles.length];
        for (Curve curve : curves) {
            double[] fallen = curve.over(Quantity.DISTRIBUTION, times);
            double[] density = curve.over(Quantity.DENSITY, times);
            for (int i = 0; i < times.length; i += 3) {
                double highest = Math.max(density[i + 1], Math.max(density[i], density[i + 2]));
                hidden[i / 3] |= fallen[i + 2] - fallen[i] > 1.01 * highest * (times[i + 2] - times[i]) + UNSEEN;
            }
        }
        return hidden;
    }

    private static double bend(double before, double middle, double after) {
        return Math.abs(middle - before / 2 - after / 2);
    }

    private double[] at(double time) {
        return Objects.requireNonNull(values.get(time));
    }

    private void add(double[] times) {
        List<double[]> found = evaluate(times);
        IntStream.range(0, times.length).forEach(i -> values.put(times[i], found.get(i)));
    }

    /** For each time, the value of every function. */
    private List<double[]> evaluate(double[] times) {
        Interruption.check();
        List<double[]> columns =
                functions.stream().map(function -> function.apply(times)).toList();
        return IntStream.range(0, times.length)
                .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
                .toList();
    }

    /** The range of a function's finite values so far. */
    private double spread(int function) {
        DoubleSummaryStatistics found =
                DoubleStream.of(of(function)).filter(Double::isFinite).summaryStatistics();
        return found.getCount() == 0 ? 0 : found.getMax() - found.getMin();
    }

    double[] times() {
        return values.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    }

    double[] of(int function) {
        return values.values().stream().mapToDouble(row -> row[function]).toArray();
    }
}
