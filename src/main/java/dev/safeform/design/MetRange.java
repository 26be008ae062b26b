package dev.safeform.design;

/** Values of a parameter between which every one that was tried meets the goal. Both ends meet it. */
public record MetRange(End from, End to) {
    /** Why a range ends. */
    public enum Cause {
        /** The next value misses the goal. */
        GOAL,
        /** The next value gives no result. */
        EDGE,
        /** Nothing further was tried. */
        SEARCH
    }

    /**
     * One end of a range.
     *
     * @param beyond the nearest value outside that was tried; NaN if there is none
     */
    public record End(double value, Cause cause, double beyond) {
        /** Whether the range comes as near as one likes to a short decimal, which is itself invalid or misses the goal. */
        public boolean isOpen() {
            return (cause == Cause.EDGE || (cause == Cause.GOAL && value != Math.rint(value)))
                    && (beyond == 0
                            ? Math.abs(value) < 1e-50
                            : Double.compare(Margins.rounded(value, 10), beyond) == 0);
        }
    }
}
