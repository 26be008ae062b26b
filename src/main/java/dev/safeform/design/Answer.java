package dev.safeform.design;

import dev.safeform.analysis.Digits;
import dev.safeform.analysis.Subject;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Constants;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The value of a parameter at which a goal is just met.
 *
 * @param subject the system with that value
 * @param least whether the goal is met from this value up, as opposed to up to it
 * @param reached the indicator at the value
 * @param neighbour the next count, which misses the goal; NaN for a real value, and if no valid count misses it
 * @param missed the indicator at the neighbour
 */
public record Answer(
        Subject subject,
        String parameter,
        Goal goal,
        boolean whole,
        double value,
        boolean least,
        double reached,
        double neighbour,
        double missed) {
    private static final int DIGITS = 6;

    public static Answer of(Variants variants, String parameter, Goal goal) {
        Symbol symbol = variants.parameter(parameter);
        goal.measure().requireState(variants.present());
        Search.Domain domain = variants.domain(symbol);
        boolean whole = domain != Search.Domain.REAL;
        double present = presentValue(symbol);
        if (whole && Math.abs(present - Math.rint(present)) > 0) {
            throw new Refusal(
                    variants.present().model().parameters().get(symbol),
                    "`" + parameter + "` enters a count, but is not a whole number itself",
                    "make the count a parameter, and solve for that");
        }
        Trials trials = new Trials(variants, parameter, goal, new LinkedHashMap<>());
        Search search = new Search(trials::margin, domain);
        Optional<Search.Border> found = search.from(present);
        if (search.valid().isEmpty()) {
            throw trials.refusals.values().iterator().next();
        }
        if (found.isEmpty() && !(whole && search.valid().firstEntry().getValue() >= 0)) {
            throw trials.noBorder(search);
        }
        Search.Border border = found.orElse(new Search.Border(search.valid().firstKey(), Double.NaN));
        if (found.isPresent() && !search.isSharp(border)) {
            throw new Refusal(
                    "the goal " + goal.label() + " is met at " + trials.place(border.meets()) + " and missed at "
                            + trials.place(border.misses()) + ", but values between them give no result",
                    trials.why(search.invalid().higher(Math.min(border.meets(), border.misses()))));
        }
        Subject subject = trials.at(border.meets());
        double neighbour = whole ? border.misses() : Double.NaN;
        return new Answer(
                subject,
                parameter,
                goal,
                whole,
                border.meets(),
                !(border.misses() > border.meets()),
                goal.measure().of(subject),
                neighbour,
                Double.isNaN(neighbour) ? Double.NaN : goal.measure().of(trials.at(neighbour)));
    }

    private static double presentValue(Symbol parameter) {
        Expr value = Inliner.values(parameter.call(), 1);
        return Trees.parameters(value).isEmpty() ? Constants.of(value) : Double.NaN;
    }

    /** Tries values, and remembers why some of them gave no result. */
    private record Trials(Variants variants, String parameter, Goal goal, Map<Double, Refusal> refusals) {
        Subject at(double value) {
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
            return parameter + " = " + Digits.show(value, value == Math.rint(value) ? 10 : DIGITS);
        }

        String why(@Nullable Double value) {
            Refusal refusal = refusals.get(value);
            return refusal == null ? "" : Variants.reason(refusal);
        }

        Refusal noBorder(Search search) {
            boolean met = search.valid().firstEntry().getValue() >= 0;
            return new Refusal(
                    met
                            ? "every value of `" + parameter + "` meets " + goal.label() + ", so none just meets it"
                            : "no value of `" + parameter + "` meets " + goal.label(),
                    nearestMiss(search, met ? "worst" : "best"));
        }

        private String nearestMiss(Search search, String extreme) {
            double closest = search.closest();
            String label = goal.measure().label();
            String reached = goal.measure().show(goal.measure().of(at(closest)));
            double low = search.valid().firstKey();
            double high = search.valid().lastKey();
            boolean atLow = search.isLevel(low, closest);
            boolean atHigh = search.isLevel(high, closest);
            if (atLow && atHigh && low < high) {
                return label + " stays " + reached + " whatever its value";
            }
            double end = atLow ? low : atHigh ? high : closest;
            Double beyond = atLow
                    ? search.invalid().lower(low)
                    : atHigh ? search.invalid().higher(high) : null;
            String best = "the " + extreme + " " + label + " is " + reached + ", ";
            if (beyond != null && beyond == 0 && Math.abs(end) < 1e-50) {
                return best + "as `" + parameter + "` nears 0";
            }
            Double before = search.valid().lowerKey(high);
            if (atHigh && before != null && search.isLevel(before, high) && beyond == null) {
                return label + " levels off at " + reached + " as `" + parameter + "` grows";
            }
            return best + "at " + place(end)
                    + (beyond != null && end != 0
                            ? "; beyond that, " + why(beyond)
                            : (atLow || atHigh) && end != 0 ? ", where the search ends" : "");
        }
    }
}
