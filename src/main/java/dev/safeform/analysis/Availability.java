package dev.safeform.analysis;

import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Moments;
import dev.safeform.numeric.Quantiles;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.Tests;
import dev.safeform.numeric.quadrature.Piecewise;
import dev.safeform.rule.RepairRule;
import dev.safeform.work.Memo;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The chance that a system is in a subset, whether or not it has left it before. A value that cannot be had is NaN. */
public final class Availability {
    /** The values of {@link Renewal} are smooth to about this. */
    private static final double RENEWAL_NOISE = 3e-7;

    private static final int MOST_CYCLE_EDGES = 300;

    private static final int KINKED_STEPS = 6;

    private final DerivedSystem view;
    private final Memo<Integer, LongRunValues> longRuns = new Memo<>();

    Availability(DerivedSystem view) {
        this.view = view;
    }

    /** The system with A(t,u) in the place of S(t,u), and so U(t,u) in that of F. */
    public DerivedSystem view() {
        return view;
    }

    public LongRunValues longRun(int u) {
        return longRuns.get(u, () -> new SteadyState(view.concrete(view.survival(), view.requireState(u))).values());
    }

    /** The repaired members whose values over time come from the renewal equation, to 1e-6. */
    private List<Expr> renewals(int u) {
        return Trees.nodes(view.curve(u).tree(), false).stream()
                .filter(node ->
                        node.is(ChanceKind.REPAIRED) && RepairRule.chain(node).isEmpty())
                .toList();
    }

    /** Whether its values over time have six decimal places only. */
    public boolean isApproximate() {
        return IntStream.rangeClosed(1, view.best()).anyMatch(u -> !renewals(u).isEmpty());
    }

    public Tests tests(int u) {
        return Tests.in(view.curve(u).tree());
    }

    /** The average of U from 0 to each time. */
    public double[] meanUnavailability(double[] times, int u) {
        Curve curve = view.curve(u);
        double last = Arrays.stream(times).max().orElse(0);
        Features features = features(u, last);
        Piecewise integrals = integrator(u);
        Tests tests = tests(u);
        Map<Double, Double> averages = new HashMap<>();
        double from = 0;
        double sum = 0;
        for (double to : Arrays.stream(times).sorted().distinct().toArray()) {
            sum += tests.count(to) > (double) Limit.TEST_INTERVALS.most() || to > features.reach
                    ? Double.NaN
                    : integrals.integral(from, ends(tests, features.times, from, to));
            averages.put(to, to == 0 ? curve.distribution(0) : Math.min(1, sum / to));
            from = to;
        }
        return Arrays.stream(times)
                .map(time -> Objects.requireNonNull(averages.get(time)))
                .toArray();
    }

    /** The times and weights of a rule that gives the average from 0 to a time, for U and for what is as smooth. */
    public List<Piecewise.Node> nodes(double time, int u) {
        Limit.TEST_INTERVALS.check(tests(u).count(time), "take an earlier time");
        Features features = features(u, time);
        return time > features.reach
                ? List.of(new Piecewise.Node(time, Double.NaN))
                : integrator(u).nodes(ends(tests(u), features.times, 0, time));
    }

    private Piecewise integrator(int u) {
        UnaryOperator<double[]> down = times -> view.curve(u).over(Quantity.DISTRIBUTION, times);
        return renewals(u).isEmpty() ? Piecewise.of(down) : Piecewise.ofNoisy(down, RENEWAL_NOISE);
    }

    private static double[] ends(Tests tests, NavigableSet<Double> features, double from, double to) {
        return DoubleStream.concat(
                        Arrays.stream(tests.between(from, to)),
                        features.subSet(from, false, to, false).stream().mapToDouble(Double::doubleValue))
                .sorted()
                .toArray();
    }

    /** Times between which no outage can hide. Past the reach there would be too many. */
    private record Features(NavigableSet<Double> times, double reach) {}

    /** Lives that hardly vary give a short outage in each cycle. */
    private Features features(int u, double last) {
        TreeSet<Double> times = new TreeSet<>();
        double reach = last;
        for (Expr member : Trees.nodes(view.curve(u).tree(), false).stream()
                .filter(node -> node.is(ChanceKind.REPAIRED))
                .toList()) {
            Curve up = new Curve(member.arg(Arg.CURVE));
            Curve down = new Curve(member.arg(Arg.REPAIR));
            times.addAll(kinks(up, down, last, KINKED_STEPS));
            if (PowerLaw.isExponential(member.arg(Arg.CURVE))) {
                continue;
            }
            Moments life = Moments.of(up);
            Moments repair = Moments.of(down);
            double cycle = life.mean() + repair.mean();
            double spread = Math.hypot(life.deviation(), repair.deviation());
            double width = 4 * Math.max(spread, Math.min(life.mean(), repair.mean()));
            double mixed = Math.min(last, cycle * Math.max(8, Math.pow(cycle / spread, 2)));
            if (spread <= 1e-9 * cycle) {
                times.addAll(kinks(up, down, last, 2 * MOST_CYCLE_EDGES));
                reach = Math.min(reach, MOST_CYCLE_EDGES * cycle);
            } else if (width > 0 && Double.isFinite(width + cycle)) {
                DoubleStream.iterate(width, time -> time < mixed, time -> time + width)
                        .limit(MOST_CYCLE_EDGES)
                        .forEach(times::add);
                reach = mixed / width > MOST_CYCLE_EDGES ? Math.min(reach, MOST_CYCLE_EDGES * width) : reach;
            }
        }
        return new Features(times, reach);
    }

    /** The sums of the kinks of so many lives and repairs in turn. Each one smooths them, unless its time is fixed. */
    private static Set<Double> kinks(Curve life, Curve repair, double last, int count) {
        List<List<Double>> steps = Stream.of(life, repair)
                .map(law -> law.kinks().isEmpty() ? List.of(0.0) : law.kinks())
                .toList();
        Set<Double> found = new HashSet<>();
        List<Double> reached = List.of(0.0);
        for (int i = 0; i < count; i++) {
            List<Double> step = steps.get(i % 2);
            reached = reached.stream()
                    .flatMap(time -> step.stream().map(kink -> time + kink))
                    .filter(time -> time < last)
                    .distinct()
                    .limit(MOST_CYCLE_EDGES)
                    .toList();
            found.addAll(reached);
        }
        return found;
    }

    /** A round time by which the curves have shown their course: a few tests, cycles or repairs. */
    public double horizon() {
        double longest = IntStream.rangeClosed(1, view.best())
                .mapToDouble(u -> horizon(view.curve(u).tree(), new HashSet<>()))
                .max()
                .orElse(0);
        return TimeAxis.roundedUp(longest > 0 ? longest : 1);
    }

    private static double horizon(Expr node, Set<Expr> seen) {
        if (!node.hasTime() || !seen.add(node)) {
            return 0;
        }
        if (Chances.isGate(node)) {
            return node.args().stream()
                    .mapToDouble(arg -> horizon(arg, seen))
                    .max()
                    .orElse(0);
        }
        if (node.is(ChanceKind.TESTED)) {
            return 3 * Tests.period(node).toDouble();
        }
        if (node.is(ChanceKind.REPAIRED)) {
            double life = SteadyState.mean(node.arg(Arg.CURVE));
            double repair = SteadyState.mean(node.arg(Arg.REPAIR));
            double time =
                    PowerLaw.isExponential(node.arg(Arg.CURVE)) ? 7 / (1 / life + 1 / repair) : 4 * (life + repair);
            return Double.isFinite(time) ? time : 0;
        }
        Curve curve = new Curve(node);
        double down = curve.limit(Quantity.DISTRIBUTION);
        double start = curve.distribution(0);
        double time = down > start
                ? Quantiles.first(
                        curve, down - (down - start) / 500, curve.limit(Quantity.SAFETY) + (down - start) / 500)
                : 0;
        return Double.isFinite(time) ? time : 0;
    }
}
