package dev.safeform.report.document;

import dev.safeform.output.Cell;
import dev.safeform.output.Table;
import dev.safeform.print.LatexText;
import dev.safeform.report.figure.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes tables that keep within the page: long and wide ones are cut in pieces, which needs no second run. */
final class LatexTables {
    /** The text's width, and upper estimates of a character's width and of the space between columns, in points. */
    private static final double PAGE = 450;

    private static final double CHARACTER = 5.4;
    private static final double BETWEEN = 12;
    private static final int LONGEST_LABEL = 22;
    private static final int LINES = 26;
    private static final Pattern WORD = Pattern.compile("\\S+|\\s+");

    private LatexTables() {}

    /** Text in which even a very long word can be broken. */
    static String breakable(String text) {
        return WORD.matcher(text)
                .results()
                .map(match -> match.group())
                .map(word -> word.length() <= 14
                        ? LatexText.escape(word)
                        : word.codePoints()
                                .mapToObj(c -> LatexText.escape(Character.toString(c)))
                                .collect(Collectors.joining("\\allowbreak{}")))
                .collect(Collectors.joining());
    }

    static String write(Table table, boolean numeric) {
        List<String> pieces = new ArrayList<>();
        List<Integer> columns = new ArrayList<>(List.of(0));
        for (int column = 1; column < table.header().size(); column++) {
            if (numeric && width(table, columns) + width(table, column) + BETWEEN > PAGE) {
                pieces.addAll(tabulars(table, columns, true));
                columns = new ArrayList<>(List.of(0));
            }
            columns.add(column);
        }
        pieces.addAll(tabulars(table, columns, numeric));
        return "\\smallskip\n"
                + (table.caption().isEmpty() ? "" : breakable(table.caption()) + "\\par\\nopagebreak\n")
                + String.join("\\par\n", pieces) + "\\par\n"
                + (table.note().isEmpty() ? "" : "\\nopagebreak{\\small " + breakable(table.note()) + "\\par}\n")
                + "\\medskip\n";
    }

    private static double width(Table table, List<Integer> columns) {
        return columns.stream()
                .mapToDouble(column -> Math.min(width(table, column), CHARACTER * LONGEST_LABEL) + BETWEEN)
                .sum();
    }

    private static double width(Table table, int column) {
        return CHARACTER
                * Stream.concat(Stream.of(table.header()), table.rows().stream())
                        .mapToDouble(row -> length(row.get(column)))
                        .max()
                        .orElse(0);
    }

    private static double length(Cell cell) {
        return (cell.latex().contains("cdot") ? 2 : 0)
                + cell.text()
                        .codePoints()
                        .mapToDouble(
                                c -> LatexText.escape(Character.toString(c)).contains("[U+")
                                        ? 9
                                        : Character.isUpperCase(c) || "mw=+".indexOf(c) >= 0 ? 1.8 : 1)
                        .sum();
    }

    private static List<String> tabulars(Table table, List<Integer> columns, boolean numeric) {
        int last = columns.size() - 1;
        // A column of words is set as paragraphs if it would be wider than its room.
        List<Double> rooms = IntStream.rangeClosed(0, last)
                .mapToObj(i -> numeric && i > 0
                        ? PAGE
                        : i < last ? CHARACTER * LONGEST_LABEL : PAGE - width(table, columns.subList(0, last)))
                .toList();
        String specification = IntStream.rangeClosed(0, last)
                .mapToObj(i -> width(table, columns.get(i)) > rooms.get(i)
                        ? ">{\\raggedright\\arraybackslash}p{" + Markup.number(rooms.get(i), 0) + "pt}"
                        : numeric && i > 0 ? "r" : "l")
                .collect(Collectors.joining());
        List<String> tabulars = new ArrayList<>();
        StringBuilder body = new StringBuilder();
        double lines = 0;
        for (int r = 0; r < table.rows().size(); r++) {
            List<Cell> row = table.rows().get(r);
            body.append(row(row, columns));
            lines += IntStream.rangeClosed(0, last)
                    .mapToDouble(i -> Math.ceil(CHARACTER * length(row.get(columns.get(i))) / rooms.get(i)))
                    .max()
                    .orElseThrow();
            if (lines >= LINES || r + 1 == table.rows().size()) {
                tabulars.add("{\\small\\begin{tabular}{@{}" + specification + "@{}}\n\\toprule\n"
                        + row(table.header(), columns) + "\\midrule\n" + body + "\\bottomrule\n\\end{tabular}}");
                body.setLength(0);
                lines = 0;
            }
        }
        return tabulars;
    }

    /** The empty group keeps a first character such as * from being read as part of the line break before it. */
    private static String row(List<Cell> cells, List<Integer> columns) {
        return columns.stream()
                .map(cells::get)
                .map(cell -> cell.equals(Cell.of(cell.text())) ? breakable(cell.text()) : cell.latex())
                .collect(Collectors.joining(" & ", "{}", " \\\\\n"));
    }
}
