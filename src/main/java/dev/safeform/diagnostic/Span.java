package dev.safeform.diagnostic;

/** A place in a source. Line and column count from 1; column and length count code points. */
public record Span(Source source, int line, int column, int length) {
    /** From the start of this span to the end of the other, or this span alone if they are on different lines. */
    public Span through(Span end) {
        return end.line == line && end.column >= column
                ? new Span(source, line, column, end.column + end.length - column)
                : this;
    }

    /** The text that this span covers. */
    public String text() {
        int[] points =
                source.line(line).codePoints().skip(column - 1L).limit(length).toArray();
        return new String(points, 0, points.length);
    }
}
