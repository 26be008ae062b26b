package dev.safeform.report.figure;

import dev.safeform.analysis.Digits;
import dev.safeform.output.Cell;
import dev.safeform.print.LatexText;
import dev.safeform.report.figure.Chart.Mark;
import dev.safeform.report.figure.Chart.Point;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes a chart as a pgfplots picture, with the true values as its coordinates. */
record Pgfplots(Frame frame) {
    String picture() {
        Chart chart = frame.chart();
        StringBuilder tex = new StringBuilder("\\begin{tikzpicture}\n\\begin{axis}[\n");
        if (!chart.title().isEmpty()) {
            tex.append("  title={" + LatexText.escape(Markup.shorten(chart.title(), 140))
                    + "}, title style={yshift=3mm, text width=11.5cm, align=flush center},\n");
        }
        tex.append(axis("x", frame.x(), chart.x()) + axis("y", frame.y(), chart.y()))
                .append("""
                          width=11.5cm, height=5cm, scale only axis, scaled ticks=false, clip=false,
                          axis lines*=left, tick align=outside, grid=major, grid style={black!10},
                          tick label style={font=\\small}, legend cell align=left,
                          legend style={at={(0.5,0)}, anchor=north, yshift=-1.2cm, draw=none, font=\\small,
                            /tikz/every even column/.append style={column sep=1em}},
                        """)
                .append("  legend columns=" + frame.legendColumns() + "]\n");
        for (int i = 0; i < chart.series().size(); i++) {
            tex.append(curve(chart.series().get(i), Pen.of(i)));
        }
        frame.marks().forEach(mark -> tex.append(mark(mark)));
        return tex + "\\end{axis}\n\\end{tikzpicture}";
    }

    private static String axis(String name, Scale scale, Chart.Axis axis) {
        return String.format(
                Locale.ROOT,
                "  %1$slabel={%2$s}, %1$smode=%3$s, %1$smin=%4$s, %1$smax=%5$s,\n  %1$stick={%6$s},\n  %1$sticklabels={%7$s},\n",
                name,
                fitting(axis.label(), 44),
                scale.log() ? "log" : "linear",
                number(scale.from()),
                number(scale.to()),
                scale.ticks().stream().map(Pgfplots::number).collect(Collectors.joining(",")),
                scale.labels().stream().map(label -> "{" + label.latex() + "}").collect(Collectors.joining(",")));
    }

    private static String fitting(Cell label, int most) {
        return label.text().length() <= most ? label.latex() : LatexText.escape(Markup.shorten(label.text(), most));
    }

    private String curve(Chart.Series series, Pen pen) {
        StringBuilder style =
                new StringBuilder("line width=1pt, line join=round, color=" + Markup.texColour(pen.rgb()));
        for (int i = 0; i < pen.dashes().size(); i++) {
            style.append(i == 0 ? ", dash pattern=" : " ")
                    .append((i % 2 == 0 ? "on " : "off ") + pen.dashes().get(i) + "pt");
        }
        StringBuilder tex = new StringBuilder();
        for (List<Point> piece : frame.pieces(series)) {
            tex.append("\\addplot[" + style + (piece.size() == 1 ? ", mark=*, mark size=1pt" : "")
                    + ", forget plot] coordinates {");
            for (int i = 0; i < piece.size(); i++) {
                tex.append(i % 5 == 0 ? "\n  (" : " (")
                        .append(number(frame.x().value(piece.get(i).x())) + ","
                                + number(frame.y().value(piece.get(i).y())) + ")");
            }
            tex.append("};\n");
        }
        return series.name().text().isEmpty()
                ? tex.toString()
                : tex + "\\addlegendimage{" + style + "}\n\\addlegendentry{" + fitting(series.name(), 60) + "}\n";
    }

    private static String mark(Mark mark) {
        String line = "\\draw[black!85, thin, densely dashed] ";
        String label = ", font=\\small] {" + fitting(mark.label(), 32) + "};\n";
        if (mark.isVertical()) {
            return line + at(mark.x(), 0) + " -- " + at(mark.x(), 1) + " node[above"
                    + (mark.x() < 0.2 ? " right" : mark.x() > 0.8 ? " left" : "") + label;
        }
        return mark.isHorizontal()
                ? line + at(0, mark.y()) + " -- " + at(1, mark.y()) + " node[" + (mark.y() > 0.85 ? "below" : "above")
                        + " left" + label
                : "\\fill " + at(mark.x(), mark.y()) + " circle[radius=1.8pt];\n";
    }

    private static String at(double x, double y) {
        return "(axis description cs:" + Markup.number(x, 5) + "," + Markup.number(y, 5) + ")";
    }

    private static String number(double value) {
        return Digits.show(value, 8);
    }
}
