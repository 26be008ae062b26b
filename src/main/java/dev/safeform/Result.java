package dev.safeform;

import dev.safeform.output.Rendering;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Objects;

/** A result that can be written as the command line shows it. */
public abstract class Result {
    private final Rendering rendering;

    Result(Rendering rendering) {
        this.rendering = rendering;
    }

    /** Writes the result; the writer stays open. */
    public final void write(Format format, Writer out) throws IOException {
        try {
            Boundary.call(() -> {
                try {
                    switch (format) {
                        case TEXT -> rendering.text(out);
                        case JSON -> rendering.json().write(out);
                        case CSV -> rendering.csv(out);
                        case LATEX -> rendering.latex(out);
                    }
                    return out;
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        } catch (UncheckedIOException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
    }

    /** Returns the result in a format. */
    public final String format(Format format) {
        StringWriter out = new StringWriter();
        try {
            write(format, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.toString();
    }

    /** Returns the result as text for people. */
    @Override
    public final String toString() {
        return format(Format.TEXT);
    }
}
