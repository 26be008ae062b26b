package dev.safeform.diagnostic;

import java.util.Comparator;
import java.util.List;

/**
 * A change of the text that may be what was meant. Its advice is given only once the changed text has been checked.
 *
 * @param edits in one source; they do not overlap, and neither add nor remove lines
 */
public record Mend(String advice, List<Edit> edits) {
    /** New text in the place of a span. */
    public record Edit(Span span, String text) {
        public static Edit before(Span span, String text) {
            return new Edit(new Span(span.source(), span.line(), span.column(), 0), text);
        }

        public static Edit after(Span span, String text) {
            return new Edit(new Span(span.source(), span.line(), span.column() + span.length(), 0), text);
        }
    }

    /** Asks whether other text was meant in the place of a span. */
    public static Mend replacing(Span span, String text) {
        return new Mend("did you mean `" + text + "`?", List.of(new Edit(span, text)));
    }

    /** The source that is changed. */
    public Source source() {
        return edits.get(0).span.source();
    }

    /** The source after the change. */
    public Source mended() {
        String[] lines = source().text().split("\n", -1);
        edits.stream()
                .sorted(Comparator.comparingInt(edit -> -edit.span.column()))
                .forEach(edit -> {
                    String line = lines[edit.span.line() - 1];
                    int from = line.offsetByCodePoints(0, edit.span.column() - 1);
                    lines[edit.span.line() - 1] = line.substring(0, from)
                            + edit.text
                            + line.substring(line.offsetByCodePoints(from, edit.span.length()));
                });
        return new Source(source().name(), String.join("\n", lines));
    }

    /** The column at which a span starts after the change. */
    public int column(Span span) {
        return span.column()
                + edits.stream()
                        .filter(edit -> edit.span.source().equals(span.source())
                                && edit.span.line() == span.line()
                                && edit.span.column() + edit.span.length() <= span.column())
                        .mapToInt(edit -> edit.text.codePointCount(0, edit.text.length()) - edit.span.length())
                        .sum();
    }
}
