package dev.safeform.report.diagram;

import dev.safeform.print.LatexText;
import dev.safeform.report.diagram.Shape.Trace;
import dev.safeform.report.figure.Markup;
import java.util.List;
import java.util.stream.Collectors;

/** Writes shapes as a TikZ picture, with this many points to the pixel. */
record TikzShapes(double scale) {
    String write(List<Shape> shapes, int width, int height) {
        return "\\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, inner sep=0pt]\n"
                + "\\useasboundingbox (0,0) rectangle " + at(width, height) + ";\n"
                + shapes.stream().map(this::command).collect(Collectors.joining()) + "\\end{tikzpicture}";
    }

    private String command(Shape shape) {
        if (shape instanceof Shape.Box box) {
            return "\\draw[" + pen(box.look().outline, box.look().line, box.look().dashed) + ", fill="
                    + Markup.texColour(box.look().fill) + ", rounded corners="
                    + length(Math.min(box.look().radius, box.height() / 2)) + "pt] " + at(box.x(), box.y())
                    + " rectangle " + at(box.x() + box.width(), box.y() + box.height()) + ";\n";
        }
        if (shape instanceof Shape.Line line) {
            return "\\draw[" + pen(line.trace().colour, line.trace().line, line.trace() == Trace.DASHED)
                    + (line.trace() == Trace.SOLID ? ", fill] " : "] ")
                    + line.points().stream().map(at -> at(at.x(), at.y())).collect(Collectors.joining(" -- ")) + ";\n";
        }
        Shape.Text text = (Shape.Text) shape;
        // Computer Modern is narrower than the face that the layout allows for.
        double zoom = 1.08 * text.face().size * scale / 10;
        String words = LatexText.escape(text.text());
        // A character that is shown as its code takes more room than it was given.
        String fitted = words.contains("[U+")
                ? "\\resizebox{" + length(text.face().width(text.text()) / zoom) + "pt}{\\height}{" + words + "}"
                : words;
        return "\\node[anchor=" + (text.centred() ? "base" : "base west") + ", scale=" + Markup.number(zoom, 3)
                + ", text=" + Markup.texColour(text.face().colour) + ", font=\\fontsize{10}{12}\\sffamily"
                + (text.face().bold ? "\\bfseries" : "") + "] at " + at(text.x(), text.y()) + " {" + fitted + "};\n";
    }

    private String pen(int colour, double width, boolean dashed) {
        return "draw=" + Markup.texColour(colour) + ", line width=" + length(width) + "pt"
                + (dashed ? ", densely dashed" : ", line cap=round");
    }

    private String at(double x, double y) {
        return "(" + length(x) + "," + length(y) + ")";
    }

    private String length(double pixels) {
        return Markup.number(pixels * scale, 2);
    }
}
