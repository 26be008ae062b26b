package dev.safeform.diagnostic;

/** Ends work whose thread has been interrupted. Every loop that can run long calls {@link #check}. */
public final class Interruption extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Interruption() {
        super("interrupted", null, false, false);
    }

    /** Throws if this thread has been interrupted, and leaves its flag set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new Interruption();
        }
    }
}
