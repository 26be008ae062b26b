package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.precise.Constants;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The value of a parameter at which a goal is just met.
 *
 * @param system the system with that value
 * @param least whether the goal is met from this value up, as opposed to up to it
 * @param reached the indicator at the value
 * @param neighbour the next count, which misses the goal; NaN for a real value, and if no valid count misses it
 * @param missed the indicator at the neighbour
 * @param survey every range in which the goal was seen to be met; the value is an end of one of them
 */
public record Answer(
        DerivedSystem system,
        String parameter,
        Goal goal,
        boolean whole,
        double value,
        boolean least,
        double reached,
        double neighbour,
        double missed,
        Survey survey) {
    /**
     * What the search saw between the lowest and the highest value that gave a result.
     *
     * @param cutShort whether higher values were left untried because they take too long
     */
    public record Survey(double lowest, double highest, boolean cutShort, List<MetRange> ranges) {}

    /** An end of a range, and whether it is the lower one. */
    private record Side(MetRange.End end, boolean lower) {}

    private static final int DIGITS = 6;

    public static Answer of(Variants variants, String parameter, Goal goal) {
        Symbol symbol = variants.parameter(parameter);
        goal.measure().requireState(variants.present());
        Domain domain = Domain.of(variants.present().model(), symbol);
        boolean whole = domain.whole();
        double present = presentValue(symbol);
        if (whole && Math.abs(present - Math.rint(present)) > 0) {
            throw new Refusal(
                    variants.present().model().parameters().get(symbol),
                    "`" + parameter + "` enters a count, but is not a whole number itself",
                    "make the count a parameter, and solve for that");
        }
        Trials trials = new Trials(variants, parameter, goal, new LinkedHashMap<>());
        Margins margins = new Margins(trials::margin, whole);
        Search search = new Search(margins, domain);
        Optional<Ranges.Border> first = search.from(present);
        if (margins.valid().isEmpty()) {
            throw trials.refusals.values().iterator().next();
        }
        List<MetRange> ranges = new Ranges(margins).all();
        Side side = chosen(ranges, first, margins).orElseThrow(() -> trials.noBorder(margins, ranges));
        DerivedSystem system = trials.at(side.end.value());
        double neighbour = whole && side.end.cause() == MetRange.Cause.GOAL ? side.end.beyond() : Double.NaN;
        return new Answer(
                system,
                parameter,
                goal,
                whole,
                side.end.value(),
                side.lower,
                goal.measure().of(system),
                neighbour,
                Double.isNaN(neighbour) ? Double.NaN : goal.measure().of(trials.at(neighbour)),
                new Survey(margins.valid().first(), margins.valid().last(), search.isCutShort(), ranges));
    }

    /**
     * The border that the search met first, or else the lowest. With no border, it is the least count, or an edge of the
     * valid values at which the goal is met exactly.
     */
    private static Optional<Side> chosen(List<MetRange> ranges, Optional<Ranges.Border> first, Margins margins) {
        List<Side> sides = ranges.stream()
                .flatMap(range -> Stream.of(new Side(range.from(), true), new Side(range.to(), false)))
                .toList();
        Optional<Side> border = sides.stream()
                .filter(side -> side.end.cause() == MetRange.Cause.GOAL)
                .min(Comparator.comparing((Side side) ->
                                first.filter(wide -> isWithin(side, wide)).isEmpty())
                        .thenComparing(side -> margins.whole() && !side.lower));
        return border.or(() -> sides.stream()
                .filter(side -> margins.whole()
                        ? margins.valid().stream().allMatch(margins::meets)
                        : side.end.cause() == MetRange.Cause.EDGE
                                && !side.end.isOpen()
                                && margins.isTie(side.end.value()))
                .findFirst());
    }

    private static boolean isWithin(Side side, Ranges.Border wide) {
        return side.lower == wide.isLower()
                && side.end.value() >= Math.min(wide.meets(), wide.misses())
                && side.end.value() <= Math.max(wide.meets(), wide.misses());
    }

    private static double presentValue(Symbol parameter) {
        Expr value = Inliner.values(parameter.call(), 1);
        return Trees.parameters(value).isEmpty() ? Constants.of(value) : Double.NaN;
    }

    /** Tries values, and remembers why some of them gave no result. */
    private record Trials(Variants variants, String parameter, Goal goal, Map<Double, Refusal> refusals) {
        DerivedSystem at(double value) {
            return variants.with(Map.of(parameter, value));
        }

        double margin(double value) {
            try {
                double margin = goal.margin(at(value));
                if (Double.isNaN(margin)) {
                    throw new Refusal(goal.measure().label() + " cannot be had", "");
                }
                return margin;
            } catch (Refusal invalid) {
                refusals.put(value, invalid);
                return Double.NaN;
            }
        }

        String place(double value) {
            return parameter + " = " + Variants.show(value, DIGITS);
        }

        String why(@Nullable Double value) {
            Refusal refusal = refusals.get(value);
            return refusal == null ? "" : Variants.reason(refusal);
        }

        Refusal noBorder(Margins margins, List<MetRange> ranges) {
            Optional<Double> misses = margins.valid().stream()
                    .filter(value -> !margins.meets(value))
                    .findFirst();
            if (!ranges.isEmpty() && misses.isPresent()) {
                MetRange.End end = misses.get() < ranges.get(0).from().value()
                        ? ranges.get(0).from()
                        : ranges.get(0).to();
                return new Refusal(
                        "the goal " + goal.label() + " is met " + spans(ranges) + ", and missed at "
                                + place(misses.get()) + ", but values between them give no result",
                        why(end.beyond()));
            }
            return new Refusal(
                    ranges.isEmpty()
                            ? "no value of `" + parameter + "` meets " + goal.label() + ", of those tried "
                                    + span(
                                            margins.valid().first(),
                                            margins.valid().last())
                            : "every value of `" + parameter + "` meets " + goal.label() + ", of those tried "
                                    + spans(ranges) + ", so none just meets it",
                    nearestMiss(margins, ranges.isEmpty() ? "best" : "worst"));
        }

        private static String spans(List<MetRange> ranges) {
            return ranges.stream()
                    .map(range -> span(range.from().value(), range.to().value()))
                    .collect(Collectors.joining(" and "));
        }

        private static String span(double from, double to) {
            return "from " + Variants.show(from, DIGITS) + " to " + Variants.show(to, DIGITS);
        }

        private String nearestMiss(Margins margins, String extreme) {
            double closest = margins.closest();
            String label = goal.measure().label();
            String reached = goal.measure().show(goal.measure().of(at(closest)));
            double low = margins.valid().first();
            double high = margins.valid().last();
            boolean atLow = margins.isLevel(low, closest);
            boolean atHigh = margins.isLevel(high, closest);
            if (atLow && atHigh && low < high) {
                return label + " stays " + reached + " whatever its value";
            }
            double end = atLow ? low : atHigh ? high : closest;
            Double beyond = atLow
                    ? margins.invalid().lower(low)
                    : atHigh ? margins.invalid().higher(high) : null;
            String best = "the " + extreme + " " + label + " is " + reached + ", ";
            if (beyond != null && beyond == 0 && Math.abs(end) < 1e-50) {
                return best + "as `" + parameter + "` nears 0";
            }
            Double before = high > 0 ? margins.valid().floor(high / 2) : null;
            if (atHigh && before != null && margins.isLevel(before, high) && beyond == null) {
                return label + " levels off at " + reached + " as `" + parameter + "` grows";
            }
            return best + "at " + place(end)
                    + (beyond != null && end != 0
                            ? "; beyond that, " + why(beyond)
                            : (atLow || atHigh) && end != 0 ? ", where the search ends" : "");
        }
    }
}
