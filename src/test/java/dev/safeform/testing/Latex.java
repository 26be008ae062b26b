package dev.safeform.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Compiles documents with the real pdflatex. */
public final class Latex {
    private Latex() {}

    /** Asserts that a document compiles with no error, no overfull box and no missing character. */
    public static void assertCompiles(String document, Path folder) throws IOException {
        if (document.contains("pgfplots") || document.contains("tikz")) {
            Tool.require("kpsewhich", "pgfplots.sty");
        }
        Files.writeString(folder.resolve("document.tex"), document);
        Tool.require("pdflatex", "--version")
                .run(folder, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "document.tex");
        List<String> log = Files.readAllLines(folder.resolve("document.log"), StandardCharsets.ISO_8859_1);
        assertThat(log.stream().filter(line -> line.startsWith("Overfull") || line.startsWith("Missing character")))
                .isEmpty();
    }
}
