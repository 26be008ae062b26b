package dev.safeform.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A piece of typeset mathematics, in LaTeX and in MathML, with an upper estimate of its width in points at 10 pt. */
record Box(String latex, String mathml, double width, boolean tall, int fences) {
    static final Box EMPTY = new Box("", "", 0, false, 0);
    static final Box THIN = new Box("\\,", "<mspace width=\"0.17em\"/>", 1.7, false, 0);
    static final Box PLUS = operator(" + ", "+", 12.3);
    static final Box MINUS = operator(" - ", "−", 12.3);
    static final Box SIGN = new Box("-", "<mo form=\"prefix\">−</mo>", 7.8, false, 0);
    static final Box EQUALS = operator(" = ", "=", 13.4);
    static final Box NEARLY = operator(" \\approx ", "≈", 13.4);
    static final Box DOT = operator(" \\cdot ", "·", 7.3);
    static final Box COMMA = operator(",", ",", 4.5);

    private static final double SCRIPT = 0.82;
    private static final Map<String, String> FENCES =
            Map.of("⌊", "\\lfloor ", "⌋", "\\rfloor ", "⌈", "\\lceil ", "⌉", "\\rceil ", "|", "\\lvert ");

    static Box operator(String latex, String text, double width) {
        return new Box(latex, "<mo>" + Xml.escape(text) + "</mo>", width, false, 0);
    }

    /** A sign with no space around it. */
    static Box mark(String latex, String text, double width) {
        return new Box(
                latex,
                "<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">" + Xml.escape(text) + "</mo>",
                width,
                false,
                0);
    }

    static Box letter(String latex, String text) {
        return new Box(latex, "<mi>" + Xml.escape(text) + "</mi>", width(text) * 1.08, false, 0);
    }

    static Box upright(String latex, String text) {
        return new Box(latex, "<mi mathvariant=\"normal\">" + Xml.escape(text) + "</mi>", width(text), false, 0);
    }

    static Box digits(String text) {
        return new Box(text, "<mn>" + text + "</mn>", 5.0 * text.length(), false, 0);
    }

    private static double width(String text) {
        return text.codePoints()
                .mapToDouble(c -> c > 0x3FF
                        ? 48
                        : "MWm".indexOf(c) >= 0
                                ? 10.3
                                : Character.isUpperCase(c)
                                        ? 8.2
                                        : c == 'w' ? 7.3 : "ijltr,".indexOf(c) >= 0 ? 4.4 : 5.7)
                .sum();
    }

    static Box row(Box... parts) {
        return row(List.of(parts));
    }

    static Box row(List<Box> parts) {
        StringBuilder latex = new StringBuilder();
        for (Box part : parts) {
            boolean runsOn = !latex.isEmpty()
                    && !part.latex.isEmpty()
                    && Character.isLetter(latex.charAt(latex.length() - 1))
                    && Character.isLetter(part.latex.charAt(0));
            latex.append(runsOn ? " " : "").append(part.latex);
        }
        return new Box(
                latex.toString(),
                parts.stream().map(Box::mathml).collect(Collectors.joining()),
                parts.stream().mapToDouble(Box::width).sum(),
                parts.stream().anyMatch(Box::tall),
                parts.stream().mapToInt(Box::fences).max().orElse(0));
    }

    static Box joined(List<Box> parts, Box separator) {
        return row(parts.stream()
                .flatMap(part -> Stream.of(separator, part))
                .skip(1)
                .toList());
    }

    /** As one element, which is how Word finds what a sum or an integral applies to. */
    Box grouped() {
        return new Box(latex, group(), width, tall, fences);
    }

    private String group() {
        return "<mrow>" + mathml + "</mrow>";
    }

    /** In brackets that grow with the content. Round and square ones alternate outwards. */
    Box bracketed() {
        Box box = fences % 2 == 0 ? between("(", ")") : between("[", "]");
        return new Box(box.latex, box.mathml, box.width, tall, fences + 1);
    }

    Box between(String open, String close) {
        String stretch = tall ? "<mo>" : "<mo stretchy=\"false\">";
        String left = FENCES.getOrDefault(open, open);
        String right = close.equals("|") ? "\\rvert " : FENCES.getOrDefault(close, close);
        return new Box(
                tall ? "\\left" + left + latex + "\\right" + right : left + latex + right,
                "<mrow>" + stretch + open + "</mo>" + mathml + stretch + close + "</mo></mrow>",
                width + (tall ? 20 : 8),
                tall,
                fences);
    }

    Box over(Box below) {
        return new Box(
                "\\frac{" + latex + "}{" + below.latex + "}",
                "<mfrac>" + group() + below.group() + "</mfrac>",
                Math.max(width, below.width) + 2.4,
                true,
                0);
    }

    Box choose(Box below) {
        return new Box(
                "\\binom{" + latex + "}{" + below.latex + "}",
                "<mrow><mo>(</mo><mfrac linethickness=\"0\">" + group() + below.group() + "</mfrac><mo>)</mo></mrow>",
                Math.max(width, below.width) + 15,
                true,
                0);
    }

    /** Rows behind a brace; the cells are a value and its condition in turn. */
    static Box cases(List<Box> cells) {
        List<String> latex = new ArrayList<>();
        StringBuilder rows = new StringBuilder();
        double[] widths = new double[2];
        for (int i = 0; i < cells.size(); i += 2) {
            latex.add("{" + cells.get(i).latex + "} & " + cells.get(i + 1).latex);
            rows.append("<mtr><mtd>" + cells.get(i).group() + "</mtd><mtd>"
                    + cells.get(i + 1).group() + "</mtd></mtr>");
            widths[0] = Math.max(widths[0], cells.get(i).width);
            widths[1] = Math.max(widths[1], cells.get(i + 1).width);
        }
        return new Box(
                "\\begin{cases}" + String.join(" \\\\ ", latex) + "\\end{cases}",
                "<mrow><mo>{</mo><mtable columnalign=\"left\">" + rows + "</mtable></mrow>",
                widths[0] + widths[1] + 24,
                true,
                0);
    }

    Box root() {
        return new Box("\\sqrt{" + latex + "}", "<msqrt>" + mathml + "</msqrt>", width + 11, tall, fences);
    }

    Box raised(Box script) {
        return script("^", "msup", script);
    }

    Box lowered(Box script) {
        return script("_", "msub", script);
    }

    private Box script(String mark, String element, Box script) {
        return new Box(
                latex + mark + "{" + script.latex.replace(" + ", "+").replace(" - ", "-") + "}",
                "<" + element + ">" + group() + script.group() + "</" + element + ">",
                width + SCRIPT * script.width + 0.6,
                tall,
                fences);
    }

    /** In braces, so that a further script cannot double one that it has. */
    Box sealed() {
        return new Box("{" + latex + "}", mathml, width, tall, fences);
    }

    /** A sum, product or integral sign with its limits; {@code lower} may have two rows. */
    static Box range(String command, String sign, List<Box> lower, Box upper) {
        boolean integral = command.equals("\\int");
        String below = lower.size() == 1
                ? lower.get(0).latex
                : lower.stream().map(Box::latex).collect(Collectors.joining("\\\\", "\\substack{", "}"));
        String rows = lower.size() == 1
                ? lower.get(0).group()
                : "<mfrac linethickness=\"0\">" + lower.get(0).group()
                        + lower.get(1).group() + "</mfrac>";
        String element = integral ? "msubsup" : "munderover";
        double limits = SCRIPT
                * Math.max(
                        upper.width,
                        lower.stream().mapToDouble(Box::width).max().orElse(0));
        return new Box(
                (command + "_{" + below + "}^{" + upper.latex + "}")
                                .replace(" + ", "+")
                                .replace(" - ", "-")
                                .replace(" = ", "=")
                        + " ",
                "<" + element + "><mo>" + sign + "</mo>" + rows + upper.group() + "</" + element + ">",
                (integral ? 10 + limits : Math.max(14.5, limits)) + 3.4,
                true,
                0);
    }
}
