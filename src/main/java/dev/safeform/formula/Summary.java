package dev.safeform.formula;

import dev.safeform.analysis.Subject;
import java.util.Optional;

/** The safety function as {@code analyze} shows it. */
public final class Summary {
    private Summary() {}

    public static String text(Subject subject) {
        return "";
    }

    public static Optional<String> line(Subject subject, int u) {
        return Optional.empty();
    }
}
