package dev.safeform.precise;

/** An operation such as 0·∞ or log(−1), or one that may be such at the present precision. */
final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undefined() {
        super(null, null, false, false);
    }
}
