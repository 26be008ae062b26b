package dev.safeform.diagnostic;

/** A model's text, with line feeds as its only line breaks, and the name to show for it. */
public record Source(String name, String text) {
    /** The text of a line, counted from 1. */
    public String line(int number) {
        return text.lines().skip(number - 1L).findFirst().orElse("");
    }
}
