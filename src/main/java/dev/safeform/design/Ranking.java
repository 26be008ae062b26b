package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Digits;
import dev.safeform.derive.importance.Dependence;
import dev.safeform.derive.importance.UpAndDown;
import dev.safeform.derive.importance.ValuesAtTime;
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
public record Ranking(DerivedSystem system, double time, int state, double distribution, List<Ranked> rows) {
    /** Below this, F has too few digits to divide by. */
    public static final double LEAST_DISTRIBUTION = 1e-290;

    /** The measures of one of {@code count} units in like positions; {@code distribution} is its own Fᵢ. */
    public record Ranked(
            String name,
            long count,
            double distribution,
            double birnbaum,
            double criticality,
            double achievementWorth,
            double reductionWorth) {}

    public static Ranking of(DerivedSystem system, double time, int state) {
        double whole = system.curve(state).distribution(time);
        double divisor = whole < LEAST_DISTRIBUTION ? Double.NaN : whole;
        List<Dependence.Unit> units =
                Dependence.of(system.structure(), system.best(), new Frozen(system, time, state, new HashMap<>()));
        List<String> names = names(units.stream().map(Dependence.Unit::path).toList());
        List<Ranked> rows = new ArrayList<>();
        for (Dependence.Unit unit : units) {
            double birnbaum = unit.pivot().birnbaum();
            double perfect = unit.pivot().perfect();
            String name = names.get(rows.size());
            if (unit.copies() > 1L << 53) {
                throw new Refusal("there are too many copies of `" + name + "` to count", "use smaller counts");
            }
            rows.add(new Ranked(
                    name,
                    (long) unit.copies(),
                    unit.odds().down(),
                    birnbaum,
                    Math.min(1, birnbaum * (unit.odds().down() / divisor)),
                    Math.max(1, (perfect + birnbaum) / divisor),
                    Math.max(1, divisor / perfect)));
        }
        rows.sort(Comparator.comparingDouble(row -> -rounded(row.birnbaum)));
        return new Ranking(system, time, state, whole, List.copyOf(rows));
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

    private record Frozen(DerivedSystem system, double time, int state, Map<Expr, UpAndDown> known)
            implements ValuesAtTime {
        @Override
        public double value(Expr value) {
            return system.value(value, state);
        }

        @Override
        public UpAndDown odds(Expr chance) {
            return known.computeIfAbsent(chance, tree -> {
                Curve curve = new Curve(system.concrete(tree, state));
                UpAndDown odds = new UpAndDown(curve.safety(time), curve.distribution(time));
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
            return new Curve(system.concrete(chance, state)).at(Quantity.DENSITY, at);
        }
    }
}
