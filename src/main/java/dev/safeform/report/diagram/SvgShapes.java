package dev.safeform.report.diagram;

import dev.safeform.print.Xml;
import dev.safeform.report.diagram.Shape.Trace;
import dev.safeform.report.figure.Markup;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes shapes as SVG. Text is anchored, so it stays centred in whichever face the reader has. */
final class SvgShapes {
    private static final String DASHES = " stroke-dasharray=\"4 3\"";

    private SvgShapes() {}

    static String write(List<Shape> shapes, int width, int height) {
        return Markup.svgStart(width, height, "reliability block diagram", "stroke-linejoin=\"round\"")
                + "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
                + shapes.stream().map(SvgShapes::element).collect(Collectors.joining("\n")) + "\n</svg>\n";
    }

    private static String element(Shape shape) {
        if (shape instanceof Shape.Box box) {
            return String.format(
                    Locale.ROOT,
                    "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" rx=\"%.0f\" fill=\"#%06x\" stroke=\"#%06x\" stroke-width=\"%.1f\"%s/>",
                    box.x(),
                    box.y(),
                    box.width(),
                    box.height(),
                    box.look().radius,
                    box.look().fill,
                    box.look().outline,
                    box.look().line,
                    box.look().dashed ? DASHES : "");
        }
        if (shape instanceof Shape.Line line) {
            return String.format(
                    Locale.ROOT,
                    "<polyline points=\"%s\" fill=\"%s\" stroke=\"#%06x\" stroke-width=\"%.1f\"%s/>",
                    line.points().stream()
                            .map(at -> Markup.number(at.x(), 1) + "," + Markup.number(at.y(), 1))
                            .collect(Collectors.joining(" ")),
                    line.trace() == Trace.SOLID ? "#222222" : "none",
                    line.trace().colour,
                    line.trace().line,
                    line.trace() == Trace.DASHED ? DASHES : " stroke-linecap=\"round\"");
        }
        Shape.Text text = (Shape.Text) shape;
        return String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.0f\" fill=\"#%06x\"%s%s>%s</text>",
                text.x(),
                text.y(),
                text.face().size,
                text.face().colour,
                text.face().bold ? " font-weight=\"bold\"" : "",
                text.centred() ? " text-anchor=\"middle\"" : "",
                Xml.escape(text.text()));
    }
}
