package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Numerals;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An indicator that must be at least, or at most, a target. */
public record Goal(Measure measure, boolean atLeast, BigDecimal target) {
    private static final Pattern FORM = Pattern.compile("([^<>=≥≤]+)(>=?|<=?|≥|≤)([^<>=≥≤]+)");

    public static Goal parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException(
                    "a goal is written like 'riskTime >= 3' or 'risk(10) <= 0.01', in quotes, but got `" + text + "`");
        }
        Measure measure = Measure.parse(form.group(1));
        BigDecimal target = target(measure, form.group(3).strip());
        if (!fits(measure, target)) {
            throw new IllegalArgumentException("the target of " + measure.label() + " must be above 0"
                    + (measure.isProbability() ? " and below 1" : "") + ", but is "
                    + form.group(3).strip());
        }
        return new Goal(measure, ">=≥".contains(form.group(2)), target);
    }

    private static BigDecimal target(Measure measure, String typed) {
        try {
            return Measure.number(typed);
        } catch (IllegalArgumentException unreadable) {
            List<String> meant = Numerals.readings(typed).stream()
                    .filter(reading -> reading.matches("\\d+(\\.\\d+)?([eE][-+]?\\d{1,3})?")
                            && fits(measure, new BigDecimal(reading))
                            && (measure.isProbability() || !typed.endsWith("%")))
                    .toList();
            throw meant.isEmpty()
                    ? unreadable
                    : new IllegalArgumentException(
                            unreadable.getMessage() + "; did you mean " + String.join(" or ", meant) + "?", unreadable);
        }
    }

    private static boolean fits(Measure measure, BigDecimal target) {
        return target.doubleValue() > 0 && (!measure.isProbability() || target.compareTo(BigDecimal.ONE) < 0);
    }

    /** The goal as it is typed. */
    public String label() {
        boolean plain = Math.abs(target.scale()) < 20;
        return measure.label()
                + (atLeast ? " >= " : " <= ")
                + (plain ? target.toPlainString() : Double.toString(target.doubleValue()));
    }

    /** From −1 to 1, and not negative where the goal is met. A probability near 1 is judged by its complement. */
    double margin(DerivedSystem system) {
        if (measure.isProbability() && target.doubleValue() > 0.5) {
            return new Goal(measure.complement(), !atLeast, BigDecimal.ONE.subtract(target)).margin(system);
        }
        double ratio = measure.of(system) / target.doubleValue();
        double excess = Double.isInfinite(ratio) ? 1 : (ratio - 1) / (ratio + 1);
        return atLeast ? excess : -excess;
    }
}
