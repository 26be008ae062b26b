package dev.safeform;

/** The ways in which a {@link Result} can be written. Only an {@link Analysis} has a LaTeX form. */
public enum Format {
    TEXT,
    JSON,
    CSV,
    LATEX
}
