package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.SteadyState;
import dev.safeform.derive.Derivation;
import dev.safeform.derive.importance.Dependence;
import dev.safeform.derive.importance.Pivot;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.quadrature.Piecewise;
import dev.safeform.work.Workers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The importance of each unit at one time and in one state, by falling Birnbaum value.
 *
 * @param time infinite for the long run
 * @param distribution F of the system, or its unavailability
 */
public record Ranking(DerivedSystem system, Of of, double time, int state, double distribution, List<Ranked> rows) {
    /** Below this, F has too few digits to divide by. */
    public static final double LEAST_DISTRIBUTION = 1e-290;

    private static final int BATCHES = 32;

    /** The measures of one of {@code count} units in like positions; {@code distribution} is its own Fᵢ. */
    public record Ranked(
            String name,
            long count,
            double distribution,
            double birnbaum,
            double criticality,
            double achievementWorth,
            double reductionWorth) {}

    /** What the units are ranked for. */
    public enum Of {
        DISTRIBUTION,
        UNAVAILABILITY,
        /** The average from 0 to the time. */
        MEAN_UNAVAILABILITY
    }

    /** A unit's own F, its Birnbaum value, their product and the system's F with the unit perfect; each may be an average over time. */
    private record Sums(double own, double birnbaum, double critical, double perfect) {
        static Sums of(double weight, Dependence.Unit unit) {
            double down = unit.odds().down();
            Pivot pivot = unit.pivot();
            return new Sums(
                    weight * down,
                    weight * pivot.birnbaum(),
                    weight * pivot.birnbaum() * down,
                    weight * pivot.perfect());
        }

        Sums plus(Sums other) {
            return new Sums(
                    own + other.own, birnbaum + other.birnbaum, critical + other.critical, perfect + other.perfect);
        }
    }

    public static Ranking of(DerivedSystem system, Of of, double time, int state) {
        DerivedSystem view =
                of == Of.DISTRIBUTION ? system : system.availability().view();
        boolean settled = of != Of.DISTRIBUTION && time == Double.POSITIVE_INFINITY;
        Map<Expr, Curve> curves = new ConcurrentHashMap<>();
        Function<Expr, Curve> curve = chance -> curves.computeIfAbsent(
                chance,
                tree -> new Curve(
                        settled ? new SteadyState(view.concrete(tree, state)).settled() : view.concrete(tree, state)));
        List<Piecewise.Node> nodes = settled
                ? new SteadyState(view.curve(state).tree()).nodes()
                : of == Of.MEAN_UNAVAILABILITY && time > 0
                        ? system.availability().nodes(time, state)
                        : List.of(new Piecewise.Node(time, 1));

        Derivation derivation =
                of == Of.DISTRIBUTION ? Derivation.of(system.best()) : Derivation.ofAvailability(system.best());
        DoubleFunction<Frozen> at = instant -> new Frozen(view, instant, state, curve, new HashMap<>());
        Frozen first = at.apply(nodes.get(0).time());
        Dependence dependence = new Dependence(system.structure(), derivation, first);
        Limit.AVERAGED_NODES.check(
                (nodes.size() - 1) * dependence.work(),
                "there are too many tests to average over; give one time with --at, or an earlier one");
        Curve whole = settled ? curve.apply(view.survival()) : view.curve(state);
        double distribution = nodes.stream()
                .mapToDouble(node -> node.weight() * whole.distribution(node.time()))
                .sum();
        List<Dependence.Unit> units = dependence.at(first);
        List<Sums> sums = average(nodes, instant -> instant == first.time() ? units : dependence.at(at.apply(instant)));
        double divisor = distribution < LEAST_DISTRIBUTION ? Double.NaN : distribution;
        List<String> names = names(units.stream().map(Dependence.Unit::path).toList());
        List<Ranked> rows = new ArrayList<>();
        for (Dependence.Unit unit : units) {
            Sums own = sums.get(rows.size());
            String name = names.get(rows.size());
            if (unit.copies() > 1L << 53) {
                throw new Refusal("there are too many copies of `" + name + "` to count", "use smaller counts");
            }
            rows.add(new Ranked(
                    name,
                    (long) unit.copies(),
                    own.own,
                    own.birnbaum,
                    Math.min(1, own.critical / divisor),
                    Math.max(1, (own.perfect + own.birnbaum) / divisor),
                    Math.max(1, divisor / own.perfect)));
        }
        rows.sort(Comparator.comparingDouble(row -> -rounded(row.birnbaum)));
        return new Ranking(system, of, time, state, distribution, List.copyOf(rows));
    }

    /** By unit. The batches are the same on any number of cores, and so is the rounding. */
    private static List<Sums> average(List<Piecewise.Node> nodes, DoubleFunction<List<Dependence.Unit>> units) {
        int batches = Math.min(BATCHES, nodes.size());
        return total(Workers.onAllCores(share -> {})
                .map(
                        batches,
                        batch -> total(IntStream.iterate(batch, i -> i < nodes.size(), i -> i + batches)
                                .mapToObj(nodes::get)
                                .map(node -> {
                                    Interruption.check();
                                    return units.apply(node.time()).stream()
                                            .map(unit -> Sums.of(node.weight(), unit))
                                            .toList();
                                })))
                .stream());
    }

    private static List<Sums> total(Stream<List<Sums>> terms) {
        return terms.reduce((a, b) -> IntStream.range(0, a.size())
                        .mapToObj(i -> a.get(i).plus(b.get(i)))
                        .toList())
                .orElseThrow();
    }

    /** Units that differ only by rounding stay in the order of the model. */
    private static double rounded(double value) {
        return Double.isNaN(value)
                ? value
                : BigDecimal.valueOf(value).round(new MathContext(11)).doubleValue();
    }

    /** For each path, its shortest end that no other path has. */
    static List<String> names(List<List<String>> paths) {
        Map<List<String>, Integer> uses = new HashMap<>();
        paths.forEach(path -> ends(path).forEach(end -> uses.merge(end, 1, Integer::sum)));
        return paths.stream()
                .map(path -> String.join(
                        "/",
                        ends(path).stream()
                                .filter(end -> uses.getOrDefault(end, 0) == 1)
                                .findFirst()
                                .orElse(path)))
                .toList();
    }

    private static List<List<String>> ends(List<String> path) {
        return IntStream.rangeClosed(1, path.size())
                .mapToObj(length -> path.subList(path.size() - length, path.size()))
                .toList();
    }
}
