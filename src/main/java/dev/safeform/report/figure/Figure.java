package dev.safeform.report.figure;

/** A picture that can be written in three ways. */
public interface Figure {
    /** One {@code svg} element, which is also a whole file. */
    String svg();

    byte[] png();

    /** One {@code tikzpicture}, at most 16 cm wide. */
    String tikz();

    /** The picture as a file that is a whole document unless it is read from inside one. */
    default String texFile() {
        return """
                % Compile this file with pdflatex, or \\input it in a document that loads pgfplots.
                \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax
                  \\def\\safeformbegin{\\begingroup}\\def\\safeformend{\\endgroup}%
                \\else
                  \\documentclass{article}\\usepackage{pgfplots}
                  \\def\\safeformbegin{\\begin{document}\\setbox0\\hbox\\bgroup}
                  \\def\\safeformend{\\egroup\\hoffset=-68pt \\voffset=-68pt
                    \\pdfpagewidth=\\dimexpr\\wd0+8pt \\pdfpageheight=\\dimexpr\\ht0+\\dp0+8pt \\shipout\\box0 \\end{document}}
                \\fi
                \\safeformbegin
                \\pgfplotsset{compat=1.16}%
                """ + tikz() + "%\n\\safeformend\n";
    }
}
