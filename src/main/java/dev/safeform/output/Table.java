package dev.safeform.output;

import dev.safeform.analysis.Digits;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.print.LatexText;
import dev.safeform.print.TextPrinter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table for people. The first column labels the rows. The caption and the note may be empty. */
public record Table(String caption, List<Cell> header, List<List<Cell>> rows, String note) {
    private static final String GAP = "  ";
    private static final int WIDTH = 80;

    /** A table whose header is plain words. */
    public static Table of(String caption, List<String> header, List<List<Cell>> rows, String note) {
        return new Table(caption, header.stream().map(Cell::of).toList(), rows, note);
    }

    /** Aligned columns; numbers line up on their decimal points, or on the right if some have exponents. */
    public String toText() {
        List<List<String>> columns =
                IntStream.range(0, header.size()).mapToObj(this::column).toList();
        StringBuilder text = new StringBuilder(caption.isEmpty() ? "" : wrap(caption, ""));
        for (int row = 0; row <= rows.size(); row++) {
            Interruption.check();
            int line = row;
            text.append(columns.stream()
                            .map(column -> column.get(line))
                            .collect(Collectors.joining(GAP, GAP, ""))
                            .stripTrailing())
                    .append('\n');
        }
        return text + (note.isEmpty() ? "" : wrap(note, GAP));
    }

    /** Breaks a paragraph into lines that fit a terminal. */
    public static String wrap(String paragraph, String indent) {
        return TextPrinter.wrap(paragraph, indent, WIDTH);
    }

    private List<String> column(int index) {
        Interruption.check();
        List<String> cells = rows.stream().map(row -> row.get(index).text()).toList();
        boolean numeric = cells.stream().allMatch(Table::isNumber);
        boolean pointed =
                numeric && cells.stream().noneMatch(cell -> cell.contains("e") || cell.equals(Digits.MISSING));
        int before = pointed ? cells.stream().mapToInt(Table::wholePart).max().orElse(0) : 0;
        List<String> aligned = cells.stream()
                .map(cell -> " ".repeat(pointed ? before - wholePart(cell) : 0) + cell)
                .toList();
        int body = aligned.stream().mapToInt(Table::length).max().orElse(0);
        String title = header.get(index).text();
        int width = Math.max(body, length(title));
        return Stream.concat(
                        Stream.of(title),
                        aligned.stream().map(cell -> cell + " ".repeat(pointed ? body - length(cell) : 0)))
                .map(cell ->
                        numeric ? " ".repeat(width - length(cell)) + cell : cell + " ".repeat(width - length(cell)))
                .toList();
    }

    private static boolean isNumber(String cell) {
        return cell.isEmpty() || cell.equals(Digits.MISSING) || "0123456789-∞".indexOf(cell.charAt(0)) >= 0;
    }

    private static int wholePart(String cell) {
        int point = cell.indexOf('.');
        return point < 0 ? length(cell) : point;
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** A centred {@code tabular} that needs no package. */
    public String toLatex() {
        String body = rows.stream().map(Table::latexRow).collect(Collectors.joining());
        return (caption.isEmpty() ? "" : "\\noindent " + LatexText.escape(caption) + "\n")
                + "\\begin{center}\\small\n\\begin{tabular}{l" + "r".repeat(header.size() - 1) + "}\n\\hline\n"
                + latexRow(header) + "\\hline\n" + body + "\\hline\n\\end{tabular}\n\\end{center}\n"
                + (note.isEmpty() ? "" : "\\noindent " + LatexText.escape(note) + "\n");
    }

    private static String latexRow(List<Cell> row) {
        Interruption.check();
        return row.stream().map(Cell::latex).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }
}
