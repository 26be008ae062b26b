package dev.safeform.report.document;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.output.Cell;
import dev.safeform.print.LatexPrinter;
import dev.safeform.print.LatexText;
import dev.safeform.report.diagram.BlockDiagram;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a report as a document for pdflatex. */
public final class LatexReport {
    private static final double TALLEST_DIAGRAM = 620;

    /** The characters in a line of a listing. */
    private static final int COLUMNS = 106;

    private static final String PREAMBLE = """
            \\usepackage[a4paper, textwidth=16cm, vmargin=2.4cm]{geometry}
            \\usepackage{array, booktabs, pgfplots}
            \\pgfplotsset{compat=1.16}
            \\setlength{\\parindent}{0pt}
            \\setlength{\\parskip}{5pt}
            \\setlength{\\emergencystretch}{8em}
            \\raggedbottom
            """;

    private int figures;

    private LatexReport() {}

    public static String of(DerivedSystem system) {
        return new LatexReport().document(new Outline(system));
    }

    private String document(Outline outline) {
        StringBuilder tex = new StringBuilder("% Written by safeform. Compile it with pdflatex.\n")
                .append("\\documentclass[10pt]{article}\n" + LatexPrinter.PREAMBLE + "\n" + PREAMBLE)
                .append("\\begin{document}\n{\\raggedright\n{\\LARGE\\bfseries "
                        + LatexTables.breakable(outline.title()) + "\\par}\n")
                .append("{\\large " + LatexTables.breakable(outline.subtitle()) + "\\par}}\n\\medskip\n")
                .append(headlines(outline.headlines()))
                .append(LatexTables.breakable(outline.summary()) + "\n");
        for (Part.Section section : outline.sections()) {
            tex.append("\n\\section{" + section.heading() + "}\n");
            section.parts().forEach(part -> tex.append(part(part)).append('\n'));
        }
        return tex + "\\end{document}\n";
    }

    private static String headlines(List<Outline.Headline> headlines) {
        return headlines.stream()
                .map(headline -> "\\mbox{\\begin{tabular}[t]{@{}l@{}}\\small "
                        + headline.label().latex()
                        + "\\\\[2pt]{\\Large " + headline.value().latex() + "} "
                        + Cell.of(headline.unit()).latex()
                        + "\\\\[4pt]\\end{tabular}}")
                .collect(Collectors.joining(
                        "\\hspace{2em plus 1em minus 1em}%\n",
                        "\\hrule\\medskip\n{\\raggedright\n", "\\par}\n\\smallskip\\hrule\\medskip\n\n"));
    }

    private String part(Part part) {
        if (part instanceof Part.Words words) {
            return LatexTables.breakable(words.text()) + "\n";
        }
        if (part instanceof Part.Grid grid) {
            return LatexTables.write(grid.table(), grid.numeric());
        }
        if (part instanceof Part.Curves curves) {
            figures++;
            return "\\begin{minipage}{\\textwidth}\\centering\n"
                    + curves.chart().tikz() + "\\par\\smallskip\n{\\small\\textbf{Figure " + figures + ".} "
                    + LatexText.escape(curves.caption()) + "\\par}\\medskip\n\\end{minipage}\n";
        }
        if (part instanceof Part.Blocks blocks) {
            return new BlockDiagram(blocks.system(), BlockDiagram.WIDTH)
                    .rows().stream()
                            .map(row -> row.tikz(TALLEST_DIAGRAM) + "\n")
                            .collect(Collectors.joining("\n"));
        }
        if (part instanceof Part.Equations equations) {
            return LatexPrinter.print(equations.sheet());
        }
        return ((Part.Listing) part)
                .text()
                .lines()
                .map(LatexReport::line)
                .collect(Collectors.joining("", "\\smallskip{\\footnotesize\\ttfamily\\parskip=0pt\n", "}\n"));
    }

    /** One line of a listing, broken where it is too long. No environment is used, so no text can end one. */
    private static String line(String text) {
        StringBuilder tex = new StringBuilder("\\mbox{");
        int column = 0;
        for (int c : text.replace("\t", "    ").codePoints().toArray()) {
            String escaped = LatexText.escape(Character.toString(c));
            int width = escaped.contains("[U+") ? 10 : c < 0x7F ? 1 : 2;
            if (column + width > COLUMNS) {
                tex.append("}\\par\n\\mbox{\\llap{$\\hookrightarrow$\\,}");
                column = 0;
            }
            column += width;
            boolean sign = c > ' ' && c < 0x7F && "\\{}$&#^_%~\"`'<>|!?".indexOf(c) >= 0;
            tex.append(
                    escaped.equals(" ")
                            ? "~"
                            : sign ? "{\\char" + c + "}" : width == 2 ? "\\textrm{" + escaped + "}" : escaped);
        }
        return tex + "}\\par\n";
    }
}
