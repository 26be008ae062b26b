package dev.safeform.design;

import dev.safeform.analysis.Digits;
import dev.safeform.analysis.Subject;
import dev.safeform.derive.Dependence;
import dev.safeform.derive.Instant;
import dev.safeform.derive.Odds;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The importance of each unit at one time and in one state, by falling Birnbaum value.
 *
 * @param distribution F of the system
 */
public record Ranking(Subject subject, double time, int state, double distribution, List<Row> rows) {
    /** Below this, F has too few digits to divide by. */
    public static final double LEAST_DISTRIBUTION = 1e-290;

    /** The measures of one of {@code count} units in like positions; {@code distribution} is its own Fᵢ. */
    public record Row(
            String name,
            long count,
            double distribution,
            double birnbaum,
            double criticality,
            double achievementWorth,
            double reductionWorth) {}

    public static Ranking of(Subject subject, double time, int state) {
        double whole = subject.curve(state).distribution(time);
        double divisor = whole < LEAST_DISTRIBUTION ? Double.NaN : whole;
        List<Dependence.Unit> units =
                Dependence.of(subject.structure(), subject.best(), new Frozen(subject, time, state, new HashMap<>()));
        List<String> names = names(units.stream().map(Dependence.Unit::path).toList());
        List<Row> rows = new ArrayList<>();
        for (Dependence.Unit unit : units) {
            double birnbaum = unit.pivot().birnbaum();
            double perfect = unit.pivot().perfect();
            String name = names.get(rows.size());
            if (unit.copies() > 1L << 53) {
                throw new Refusal("there are too many copies of `" + name + "` to count", "use smaller counts");
            }
            rows.add(new Row(
                    name,
                    (long) unit.copies(),
                    unit.odds().down(),
                    birnbaum,
                    Math.min(1, birnbaum * (unit.odds().down() / divisor)),
                    Math.max(1, (perfect + birnbaum) / divisor),
                    Math.max(1, divisor / perfect)));
        }
        rows.sort(Comparator.comparingDouble(row -> -rounded(row.birnbaum)));
        return new Ranking(subject, time, state, whole, List.copyOf(rows));
    }

    /** Units that differ only by rounding stay in the order of the model. */
    private static double rounded(double value) {
        return Double.isNaN(value)
                ? value
                : BigDecimal.valueOf(value).round(new MathContext(11)).doubleValue();
    }

    /** For each path, its shortest end that no other path has. */
    private static List<String> names(List<List<String>> paths) {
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

    private record Frozen(Subject subject, double time, int state, Map<Expr, Odds> known) implements Instant {
        @Override
        public double value(Expr value) {
            return subject.value(value, state);
        }

        @Override
        public Odds odds(Expr chance) {
            return known.computeIfAbsent(chance, tree -> {
                Curve curve = new Curve(subject.concrete(tree, state));
                Odds odds = new Odds(curve.safety(time), curve.distribution(time));
                if (Double.isNaN(odds.up() + odds.down())) {
                    throw new Refusal(
                            "the safety function of a unit cannot be had at t = " + Digits.show(time, 15),
                            "try another time");
                }
                return odds;
            });
        }

        @Override
        public double density(Expr chance, double at) {
            return new Curve(subject.concrete(chance, state)).at(Quantity.DENSITY, at);
        }
    }
}
