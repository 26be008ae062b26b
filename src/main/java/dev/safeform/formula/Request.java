package dev.safeform.formula;

/**
 * Which formula is wanted.
 *
 * @param state the state u, or 0 for all
 * @param values whether parameters are replaced by their values
 * @param digits the significant digits to round to, or 0 for exact numbers
 * @param forCode whether a program must be able to run the result, which rules out recurrences and a symbolic u
 */
public record Request(Topic topic, int state, boolean expanded, boolean values, int digits, boolean forCode) {
    /** The compact safety function in symbols. */
    public static final Request SAFETY = new Request(Topic.SAFETY, 0, false, false, 0, false);

    /** What a formula is of. */
    public enum Topic {
        SAFETY,
        DISTRIBUTION,
        RISK,
        DENSITY,
        INTENSITY,
        MEAN,
        VARIANCE,
        RISK_TIME,
        MODES
    }
}
