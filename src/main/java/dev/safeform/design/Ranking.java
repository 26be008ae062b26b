package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.derive.importance.Dependence;
import dev.safeform.diagnostic.Refusal;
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
 * @param time infinite for the long run
 * @param distribution F of the system, or its unavailability
 */
public record Ranking(DerivedSystem system, Of of, double time, int state, double distribution, List<Ranked> rows) {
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

    /** What the units are ranked for. */
    public enum Of {
        DISTRIBUTION,
        UNAVAILABILITY,
        /** The average from 0 to the time. */
        MEAN_UNAVAILABILITY
    }

    public static Ranking of(DerivedSystem system, Of of, double time, int state) {
        UnitAverages averages = new UnitAverages(system, of, time, state);
        double distribution = averages.distribution();
        List<UnitAverages.Sums> sums = averages.sums();
        double divisor = distribution < Math.max(LEAST_DISTRIBUTION, averages.noise()) ? Double.NaN : distribution;
        List<String> names = names(sums.stream().map(own -> own.unit().path()).toList());
        List<Ranked> rows = new ArrayList<>();
        for (UnitAverages.Sums own : sums) {
            Dependence.Unit unit = own.unit();
            String name = names.get(rows.size());
            if (unit.copies() > 1L << 53) {
                throw new Refusal("there are too many copies of `" + name + "` to count", "use smaller counts");
            }
            rows.add(new Ranked(
                    name,
                    (long) unit.copies(),
                    own.own(),
                    own.birnbaum(),
                    Math.min(1, own.critical() / divisor),
                    Math.max(1, (own.perfect() + own.birnbaum()) / divisor),
                    own.perfect() != 0 && own.perfect() < averages.noise()
                            ? Double.NaN
                            : Math.max(1, divisor / own.perfect())));
        }
        rows.sort(Comparator.comparingDouble(row -> -rounded(row.birnbaum)));
        return new Ranking(system, of, time, state, distribution, List.copyOf(rows));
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
