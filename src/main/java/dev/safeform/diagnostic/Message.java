package dev.safeform.diagnostic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning, with its place if it has one.
 *
 * @param mend advice that holds whatever was meant, or else that of a mend that has been tried; it may be empty
 * @param proposals mends that have not been tried yet
 */
public record Message(boolean isError, @Nullable Span span, String text, String mend, List<Mend> proposals) {
    private static final int CONTEXT = 70;

    public static Message error(@Nullable Span span, String text, String mend) {
        return new Message(true, span, text, mend, List.of());
    }

    public static Message warning(@Nullable Span span, String text, String mend) {
        return new Message(false, span, text, mend, List.of());
    }

    /** This message, placed at the span unless it has a place already. */
    public Message orAt(Span place) {
        return span == null ? new Message(isError, place, text, mend, proposals) : this;
    }

    /** This message, with mends for the checker to try. */
    public Message proposing(List<Mend> mends) {
        return new Message(isError, span, text, mend, mends);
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
