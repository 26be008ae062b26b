package dev.safeform.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.testing.Cli;
import dev.safeform.testing.Latex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles reports and figures with pdflatex. */
class LatexReportTest {
    @TempDir
    Path folder;

    @Test
    void theElevatorCompilesWithItsReferenceFigures() throws IOException {
        String report = Cli.run("report", Models.ELEVATOR, "--format", "tex").result();
        assertThat(report).contains("$2.63156$", "$3.42596$", "$3.09889$", "\\begin{axis}");
        Latex.assertCompiles(report, folder);
    }

    @Test
    void awkwardTextAndWideTablesFitThePage() throws IOException {
        Latex.assertCompiles(Cli.on(Models.AWKWARD, "report", "--format", "tex").result(), folder);
    }

    @Test
    void aFigureCompilesAlone() throws IOException {
        Latex.assertCompiles(
                Cli.run("plot", "test-data/hard/rare-events.safe", "voter", "deep", "--of", "risk", "--format", "tex")
                        .result(),
                folder);
    }

    @Test
    void figuresCanBeInputInAPaper() throws IOException {
        Cli.run("plot", Models.TIME_SCALES, "fast", "--of", "density", "-o", folder.resolve("a.tex"))
                .result();
        Cli.on("system s = exponential(1e-250)", "plot", "--of", "intensity", "-o", folder.resolve("b.tex"))
                .result();
        Cli.run("plot", Models.CONVEYORS, "--of", "structure", "-o", folder.resolve("c.tex"))
                .result();
        Latex.assertCompiles("""
                \\documentclass{article}\\usepackage[textwidth=16cm, textheight=24cm]{geometry}\\usepackage{pgfplots}
                \\begin{document}\\centering
                \\input{a}\\par\\input{b}\\par\\input{c}\\typeout{the paper goes on}
                \\end{document}
                """, folder);
        assertThat(Files.readString(folder.resolve("document.log"))).contains("the paper goes on");
    }

    @Test
    void theEndingOrTheFormatMustBeKnown() {
        Cli wrong = Cli.run("report", Models.ELEVATOR, "-o", folder.resolve("report.pdf"));
        assertThat(wrong.status()).isEqualTo(2);
        assertThat(wrong.err()).contains(".html or .tex");
        assertThat(folder).isEmptyDirectory();
    }
}
