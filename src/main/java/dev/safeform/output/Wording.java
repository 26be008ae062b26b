package dev.safeform.output;

import dev.safeform.analysis.Digits;
import dev.safeform.analysis.Subject;

/** Phrases that several results share. */
public final class Wording {
    private Wording() {}

    /** The model's title and the system's name. */
    public static String heading(Subject subject) {
        return subject.settings().title() + ": " + subject.name();
    }

    /** " (time unit: year)", or nothing if the model has no unit. */
    public static String unitNote(Subject subject) {
        return subject.settings().timeUnit().isEmpty()
                ? ""
                : " (time unit: " + subject.settings().timeUnit() + ")";
    }

    /** A time with its unit. */
    public static String time(Subject subject, double value) {
        String unit = subject.settings().timeUnit();
        return Digits.show(value, Cell.DIGITS) + (unit.isEmpty() || !Double.isFinite(value) ? "" : " " + unit);
    }

    /** The risk time, with the level and the state that it is for. */
    public static String risk(Subject subject, double riskTime) {
        String level = Digits.show(subject.settings().riskLevel().toDouble(), 15);
        String state = subject.best() == 1
                ? ""
                : "critical state " + subject.settings().critical() + ", ";
        String why = Double.isNaN(riskTime)
                ? ": the risk is too flat there for nine digits"
                : Double.isInfinite(riskTime) ? ": it is never reached" : "";
        return "Risk time τ = " + time(subject, riskTime) + " (" + state + "permitted risk δ = " + level + why + ").";
    }
}
