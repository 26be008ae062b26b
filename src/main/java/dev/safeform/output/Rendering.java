package dev.safeform.output;

import java.io.IOException;
import java.io.Writer;

/** A result in each format. */
public interface Rendering {
    void text(Writer out) throws IOException;

    void csv(Writer out) throws IOException;

    Json json();

    /** Only some results have a LaTeX form. */
    default void latex(Writer out) throws IOException {
        throw new IllegalArgumentException("this result has no LaTeX form");
    }
}
