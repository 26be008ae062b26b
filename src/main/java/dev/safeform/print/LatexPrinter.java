package dev.safeform.print;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints formulas as amsmath displays whose lines fit the text. */
public final class LatexPrinter {
    /** What the displays need. */
    public static final String PREAMBLE = "\\usepackage{amsmath}\n\\allowdisplaybreaks\n";

    /** The text width of LaTeX's article class at 10 pt, in points. */
    public static final double ARTICLE = 345;

    /** A text width of 16 cm, in points. */
    public static final double WIDE = 455;

    /** TeX holds a whole display in memory. */
    private static final int LINES_IN_DISPLAY = 150;

    private static final double INDENT = 24;
    private static final double LONGEST_LEFT = 95;

    private final BoxLayout layout;
    private final double width;

    private LatexPrinter(BoxLayout layout, double width) {
        this.layout = layout;
        this.width = width;
    }

    /** Displays and the words between them, to go inside a document with a text width of at least 16 cm. */
    public static String print(Sheet sheet) {
        return print(sheet, WIDE);
    }

    public static String print(Sheet whole, double width) {
        Sheet sheet = Fitting.fit(whole, width - LONGEST_LEFT - INDENT - 2 * Box.PLUS.width());
        Names names = new Names(sheet);
        Line.Page page = Line.page(sheet, names);
        LatexPrinter printer = new LatexPrinter(new BoxLayout(names, sheet.numbers(), false), width);
        StringBuilder latex = new StringBuilder(printer.display(
                page.results(), page.definitions().isEmpty() && page.values().isEmpty() ? "" : ","));
        if (!page.definitions().isEmpty()) {
            latex.append("where\n")
                    .append(printer.display(page.definitions(), page.values().isEmpty() ? "." : ","));
        }
        if (!page.values().isEmpty()) {
            latex.append(printer.values(page.values(), new BoxLayout(names, sheet.numbers(), true)));
        }
        sheet.notes()
                .forEach(note -> latex.append("\n\\noindent ")
                        .append(LatexText.escape(note))
                        .append('\n'));
        return latex.toString();
    }

    /** A document that pdflatex compiles as it is, with one section for each sheet. */
    public static String document(List<Sheet> sheets) {
        StringBuilder latex = new StringBuilder(
                "\\documentclass[a4paper]{article}\n" + PREAMBLE
                        + "\\setlength{\\textwidth}{16cm}\n\\setlength{\\oddsidemargin}{0cm}\n\\setlength{\\textheight}{24cm}\n\\setlength{\\topmargin}{-1.2cm}\n\\setlength{\\parindent}{0pt}\n\\begin{document}\n\\raggedright\n");
        String title = null;
        for (Sheet sheet : sheets) {
            if (!sheet.title().equals(title)) {
                latex.append("\\section*{").append(breakable(sheet.title())).append("}\n");
                title = sheet.title();
            }
            latex.append("\\subsection*{")
                    .append(breakable(sheet.system().replace('_', ' ')))
                    .append("}\n")
                    .append(print(sheet, WIDE));
        }
        return latex.append("\\end{document}\n").toString();
    }

    /** A heading in which even a very long word can be broken. */
    private static String breakable(String text) {
        return Pattern.compile("\\S{1,20}\\s*")
                .matcher(text)
                .results()
                .map(part -> LatexText.escape(part.group()))
                .collect(Collectors.joining("\\allowbreak{}"))
                .replace(" \\allowbreak{}", " ");
    }

    /** A few values run on in the text, and more get a display of their own. */
    private String values(List<Line> values, BoxLayout inline) {
        List<Box> boxes = values.stream()
                .map(line -> Box.row(inline.box(line.left()), Box.EQUALS, inline.box(line.right())))
                .toList();
        if (Box.row(boxes).width() + 10 * boxes.size() + INDENT < width) {
            return boxes.stream().map(Box::latex).collect(Collectors.joining("$, $", "with $", "$.\n"));
        }
        List<Box> rows = new ArrayList<>();
        for (Box box : boxes) {
            int last = rows.size() - 1;
            if (last >= 0 && rows.get(last).width() + box.width() + INDENT < width) {
                rows.set(last, Box.row(rows.get(last), new Box(",\\quad ", "", 15, false, 0), box));
            } else {
                rows.add(box);
            }
        }
        return "with\n"
                + environments(
                        "gather*",
                        IntStream.range(0, rows.size())
                                .mapToObj(i -> rows.get(i).latex() + (i + 1 < rows.size() ? "," : "."))
                                .toList());
    }

    private String display(List<Line> lines, String end) {
        double left = lines.stream()
                .mapToDouble(line -> layout.box(line.left()).width())
                .filter(own -> own <= LONGEST_LEFT)
                .max()
                .orElse(0);
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            rows.addAll(rows(lines.get(i), width - left - Box.EQUALS.width() - 4, i + 1 < lines.size() ? "," : end));
        }
        return environments("align*", rows);
    }

    private static String environments(String name, List<String> rows) {
        StringBuilder latex = new StringBuilder();
        for (int start = 0; start < rows.size(); start += LINES_IN_DISPLAY) {
            latex.append("\\begin{" + name + "}\n")
                    .append(String.join(
                            " \\\\\n", rows.subList(start, Math.min(rows.size(), start + LINES_IN_DISPLAY))))
                    .append("\n\\end{" + name + "}\n");
        }
        return rows.size() > 8 ? "\\begingroup\\allowdisplaybreaks\n" + latex + "\\endgroup\n" : latex.toString();
    }

    private List<String> rows(Line line, double room, String end) {
        List<String> rows = new ArrayList<>();
        Box left = layout.box(line.left());
        if (left.width() > LONGEST_LEFT) {
            rows.add("&" + left.latex());
        }
        Box row = new Box(
                (rows.isEmpty() ? left.latex() + " " : "") + (line.approximate() ? "&\\approx " : "&= "),
                "",
                0,
                false,
                0);
        List<BoxLayout.Chunk> chunks = new ArrayList<>(layout.chunks(line.right(), room - INDENT - Box.PLUS.width()));
        if (!line.condition().isEmpty()) {
            Box condition = Box.row(new Box("\\text{for } ", "", 16, false, 0), layout.condition(line));
            chunks.add(new BoxLayout.Chunk(new Box(" \\quad ", "", 10, false, 0), Box.EMPTY, condition));
        }
        for (int i = 0; i < chunks.size(); i++) {
            BoxLayout.Chunk chunk = chunks.get(i);
            if (i > 0 && chunk.breaksAfter(row.width(), room)) {
                rows.add(row.latex());
                row = Box.row(
                        new Box("&\\quad {}", "", 10 - Box.EQUALS.width(), false, 0),
                        chunk.jointAfterBreak(),
                        chunk.box());
            } else {
                row = Box.row(row, chunk.joint(), chunk.box());
            }
        }
        rows.add(row.latex() + end);
        return rows;
    }
}
