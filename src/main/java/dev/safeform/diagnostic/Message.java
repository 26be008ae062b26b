package dev.safeform.diagnostic;

import org.jspecify.annotations.Nullable;

/** An error or a warning, with its place if it has one, and a likely mend, which may be empty. */
public record Message(boolean isError, @Nullable Span span, String text, String mend) {
    private static final int CONTEXT = 70;

    public static Message error(@Nullable Span span, String text, String mend) {
        return new Message(true, span, text, mend);
    }

    public static Message warning(@Nullable Span span, String text, String mend) {
        return new Message(false, span, text, mend);
    }

    /** This message, placed at the span unless it has a place already. */
    public Message orAt(Span place) {
        return span == null ? new Message(isError, place, text, mend) : this;
    }

    /** The message as a compiler would show it: place, source line, marker and mend. */
    public String render() {
        String headline = (isError ? "error: " : "warning: ") + text;
        if (span == null) {
            return visible(mend.isEmpty() ? headline : headline + "; " + mend);
        }
        int[] line = span.source().line(span.line()).codePoints().toArray();
        int column = Math.min(span.column() - 1, line.length);
        int from = column > 2 * CONTEXT ? column - CONTEXT : 0;
        int to = Math.min(line.length, column + 2 * CONTEXT);
        String shown = (from > 0 ? "…" : "") + new String(line, from, to - from) + (to < line.length ? "…" : "");
        String number = "  " + span.line();
        String marker = " ".repeat(column - from + (from > 0 ? 1 : 0))
                + "^".repeat(Math.max(1, Math.min(span.length(), to - column)));
        return visible(span.source().name() + ":" + span.line() + ":" + span.column() + ": " + headline) + "\n"
                + number + " | " + visible(shown) + "\n"
                + " ".repeat(number.length()) + " | "
                + visible(marker + " " + mend).stripTrailing();
    }

    /** Control characters become spaces: a tab would shift the marker, and an escape would drive the terminal. */
    private static String visible(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
