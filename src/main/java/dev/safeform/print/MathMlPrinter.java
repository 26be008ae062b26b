package dev.safeform.print;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints formulas as MathML. */
public final class MathMlPrinter {
    /** Lines break at about the width of a desktop page, in points; a narrower screen scrolls. */
    private static final double WIDTH = 480;

    private static final double LEFT_SIDE = 60;

    private static final int NOTE_WIDTH = 80;

    private MathMlPrinter() {}

    /** One {@code <math>} element for each result, each definition and each row of values; {@link Sheet#notes} follow. */
    public static List<String> print(Sheet sheet) {
        return lines(sheet).stream()
                .map(line -> "<math display=\"block\">" + line + "</math>")
                .toList();
    }

    /** All lines and notes as one element. Word takes pasted text for an equation if it is that, with this namespace. */
    public static String document(Sheet sheet) {
        List<String> lines = Stream.concat(
                        lines(sheet).stream(),
                        sheet.notes().stream()
                                .flatMap(note ->
                                        TextPrinter.wrap(note, "", NOTE_WIDTH).lines())
                                .map(text -> "<mtext>" + Xml.escape(text) + "</mtext>"))
                .toList();
        return "<math xmlns=\"http://www.w3.org/1998/Math/MathML\" display=\"block\">"
                + (lines.size() == 1
                        ? lines.get(0)
                        : lines.stream()
                                .map(line -> "<mtr><mtd columnalign=\"left\">" + line + "</mtd></mtr>\n")
                                .collect(Collectors.joining(
                                        "", "<mtable columnalign=\"left\" displaystyle=\"true\">\n", "</mtable>")))
                + "</math>\n";
    }

    private static List<String> lines(Sheet whole) {
        Sheet sheet = Fitting.fit(whole, WIDTH - LEFT_SIDE);
        Names names = new Names(sheet);
        Line.Page page = Line.page(sheet, names);
        BoxLayout layout = new BoxLayout(names, sheet.numbers(), false);
        List<String> elements = new ArrayList<>();
        page.results().forEach(line -> elements.addAll(equation(layout, line)));
        if (!page.definitions().isEmpty()) {
            elements.add(element(words("where")));
        }
        page.definitions().forEach(line -> elements.addAll(equation(layout, line)));
        BoxLayout inline = new BoxLayout(names, sheet.numbers(), true);
        List<BoxLayout.Chunk> values = page.values().stream()
                .map(line -> new BoxLayout.Chunk(
                        Box.row(Box.COMMA, words("")),
                        Box.EMPTY,
                        Box.row(inline.box(line.left()), Box.EQUALS, inline.box(line.right()))))
                .collect(Collectors.toCollection(ArrayList::new));
        if (!values.isEmpty()) {
            values.set(
                    0, new BoxLayout.Chunk(Box.EMPTY, Box.EMPTY, values.get(0).box()));
            elements.addAll(broken(words("with"), values));
        }
        return elements;
    }

    private static List<String> equation(BoxLayout layout, Line line) {
        List<BoxLayout.Chunk> chunks = new ArrayList<>(layout.chunks(line.right(), WIDTH));
        if (!line.condition().isEmpty()) {
            chunks.add(new BoxLayout.Chunk(words(""), Box.EMPTY, Box.row(words("for"), layout.condition(line))));
        }
        return broken(Box.row(layout.box(line.left()), line.approximate() ? Box.NEARLY : Box.EQUALS), chunks);
    }

    private static List<String> broken(Box start, List<BoxLayout.Chunk> chunks) {
        List<String> elements = new ArrayList<>();
        Box row = start;
        for (int i = 0; i < chunks.size(); i++) {
            BoxLayout.Chunk chunk = chunks.get(i);
            if (i > 0 && chunk.breaksAfter(row.width(), WIDTH)) {
                elements.add(element(row));
                row = Box.row(
                        new Box("", "<mspace width=\"3em\"/><mi></mi>", 30, false, 0),
                        chunk.jointAfterBreak(),
                        chunk.box());
            } else {
                row = Box.row(row, chunk.joint(), chunk.box());
            }
        }
        elements.add(element(row));
        return elements;
    }

    private static Box words(String text) {
        return new Box("", "<mtext>" + text + "</mtext><mspace width=\"0.6em\"/>", 6 + 5.0 * text.length(), false, 0);
    }

    private static String element(Box box) {
        return "<mrow>" + box.mathml() + "</mrow>";
    }
}
