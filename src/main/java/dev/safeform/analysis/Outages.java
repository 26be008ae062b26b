package dev.safeform.analysis;

import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Moments;
import dev.safeform.numeric.Tests;
import dev.safeform.numeric.quadrature.Sampling;
import dev.safeform.rule.RepairRule;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Cuts the time up to a last one into pieces in which no outage of some availabilities can hide, for their averages. */
public final class Outages {
    /** The values of {@link Renewal} are smooth to about this. */
    private static final double RENEWAL_NOISE = 3e-7;

    private static final int MOST_CYCLE_EDGES = 300;

    private static final int KINKED_STEPS = 6;

    private final Sampling sampling;
    private final Tests tests;
    private final double last;
    private final TreeSet<Double> edges = new TreeSet<>();

    /** Past it there would be too many edges. */
    private double reach = Double.POSITIVE_INFINITY;

    /** The trees are concrete. */
    public Outages(List<Expr> trees, double last) {
        Set<Expr> nodes = nodes(trees);
        this.sampling = hasRenewal(trees) ? Sampling.noisy(RENEWAL_NOISE) : Sampling.ANY;
        this.tests = Tests.among(nodes);
        this.last = last;
        nodes.stream().filter(node -> node.is(ChanceKind.REPAIRED)).forEach(this::addEdges);
    }

    /** Whether a member's values over time come from the renewal equation, to 1e-6. */
    public static boolean hasRenewal(List<Expr> trees) {
        return nodes(trees).stream()
                .anyMatch(node ->
                        node.is(ChanceKind.REPAIRED) && RepairRule.chain(node).isEmpty());
    }

    public Sampling sampling() {
        return sampling;
    }

    private static Set<Expr> nodes(List<Expr> trees) {
        return trees.stream()
                .flatMap(tree -> Trees.nodes(tree, false).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Whether the pieces up to a time are few enough. */
    public boolean reaches(double time) {
        return time <= reach && tests.count(time) <= (double) Limit.TEST_INTERVALS.most();
    }

    /** Those of the pieces between two times, in rising order. */
    public double[] ends(double from, double to) {
        return DoubleStream.concat(
                        Arrays.stream(tests.between(from, to)),
                        edges.subSet(from, false, to, false).stream().mapToDouble(Double::doubleValue))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Lives that hardly vary give a short outage in each cycle. */
    private void addEdges(Expr member) {
        Curve up = new Curve(member.arg(Arg.CURVE));
        Curve down = new Curve(member.arg(Arg.REPAIR));
        edges.addAll(kinks(up, down, KINKED_STEPS));
        if (PowerLaw.isExponential(member.arg(Arg.CURVE))) {
            return;
        }
        Moments life = Moments.of(up);
        Moments repair = Moments.of(down);
        double cycle = life.mean() + repair.mean();
        double spread = Math.hypot(life.deviation(), repair.deviation());
        double width = 4 * Math.max(spread, Math.min(life.mean(), repair.mean()));
        double mixed = Math.min(last, cycle * Math.max(8, Math.pow(cycle / spread, 2)));
        if (spread <= 1e-9 * cycle) {
            edges.addAll(kinks(up, down, 2 * MOST_CYCLE_EDGES));
            reach = Math.min(reach, MOST_CYCLE_EDGES * cycle);
        } else if (width > 0 && Double.isFinite(width + cycle)) {
            DoubleStream.iterate(width, time -> time < mixed, time -> time + width)
                    .limit(MOST_CYCLE_EDGES)
                    .forEach(edges::add);
            reach = mixed / width > MOST_CYCLE_EDGES ? Math.min(reach, MOST_CYCLE_EDGES * width) : reach;
        }
    }

    /** The sums of the kinks of so many lives and repairs in turn. Each one smooths them, unless its time is fixed. */
    private Set<Double> kinks(Curve life, Curve repair, int count) {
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
}
