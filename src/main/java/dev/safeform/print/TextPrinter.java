package dev.safeform.print;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints formulas for a terminal. */
public final class TextPrinter {
    private static final int WIDTH = 80;
    private static final String INDENT = "      ";

    private final ExprText writer;
    private final Line.Page page;

    private TextPrinter(Sheet sheet) {
        Names names = new Names(sheet);
        writer = new ExprText(names, sheet.numbers());
        page = Line.page(sheet, names);
    }

    /** Lines of at most 80 characters. */
    public static String print(Sheet sheet) {
        TextPrinter printer = new TextPrinter(sheet);
        StringBuilder text = new StringBuilder();
        printer.page.results().forEach(line -> text.append(broken(printer.equation(line))));
        if (!printer.page.definitions().isEmpty()) {
            text.append("where\n");
            printer.page.definitions().forEach(line -> text.append(broken("  " + printer.equation(line))));
        }
        if (!printer.page.values().isEmpty()) {
            String values = printer.page.values().stream()
                    .map(line -> printer.equation(line).replace(' ', '\u00A0'))
                    .collect(Collectors.joining(", "));
            text.append("with ")
                    .append(wrap(values, "     ", WIDTH).stripLeading().replace('\u00A0', ' '));
        }
        sheet.notes().forEach(note -> text.append(wrap(note, "", WIDTH)));
        return text.toString();
    }

    /** The right side of the first result and its definitions, with no line break. */
    public static String line(Sheet sheet) {
        TextPrinter printer = new TextPrinter(sheet);
        List<String> where = Stream.concat(printer.page.definitions().stream(), printer.page.values().stream())
                .map(printer::equation)
                .toList();
        return printer.writer.text(sheet.results().get(0).right())
                + (where.isEmpty() ? "" : ", where " + String.join("; ", where));
    }

    /** Breaks a paragraph at spaces. */
    public static String wrap(String paragraph, String indent, int width) {
        return paragraph.replaceAll("(\\S.{0," + (width - indent.length() - 1) + "}|\\S+)(?: +|$)", indent + "$1\n");
    }

    private String equation(Line line) {
        String text = writer.text(line.left()) + (line.approximate() ? " ≈ " : " = ") + writer.text(line.right());
        if (line.condition().isEmpty()) {
            return text;
        }
        return text + "   for " + writer.text(line.condition().get(0)) + " = "
                + line.listed().stream()
                        .map(value -> value == null ? "…" : writer.text(value))
                        .collect(Collectors.joining(", "));
    }

    /** Breaks before the operator that is least deep in brackets. Digits that must be split end in a backslash. */
    private static String broken(String text) {
        StringBuilder lines = new StringBuilder();
        int start = 0;
        int depth = 0;
        int room = WIDTH;
        while (text.length() - start > room) {
            int end = start + room - 1;
            int cost = Integer.MAX_VALUE;
            int level = depth;
            for (int i = start; i <= start + room; i++) {
                int own = text.startsWith("   for ", i)
                        ? -1
                        : text.startsWith(" + ", i) || text.startsWith(" − ", i)
                                ? 0
                                : text.charAt(i) == '·'
                                                || text.charAt(i) == '/'
                                                || text.startsWith(" Σ[", i)
                                                || text.startsWith(" Π[", i)
                                        ? 1
                                        : 2;
                if (own < 2 && i > start + room / 5 && 2 * level + own <= cost) {
                    cost = 2 * level + own;
                    end = i;
                }
                level += nesting(text.charAt(i));
            }
            end -= Character.isLowSurrogate(text.charAt(end)) ? 1 : 0;
            depth += text.substring(start, end)
                    .chars()
                    .map(c -> nesting((char) c))
                    .sum();
            lines.append(text, start, end)
                    .append(cost == Integer.MAX_VALUE ? "\\\n" : "\n")
                    .append(INDENT);
            start = end;
            while (text.charAt(start) == ' ') {
                start++;
            }
            room = WIDTH - INDENT.length();
        }
        return lines.append(text, start, text.length()).append('\n').toString();
    }

    private static int nesting(char c) {
        return c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    }
}
