package dev.safeform;

import dev.safeform.report.figure.Figure;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The ways in which a figure can be written. */
public enum ImageFormat {
    /** Vector graphics, in UTF-8. */
    SVG,
    /** Pixels: a chart has 300 to the inch at a width of 16 cm. */
    PNG,
    /** A pgfplots or TikZ picture, in ASCII. pdflatex compiles it as it is, and a document can input it. */
    TEX;

    /** Returns the format that a file's name ends in, in any letter case. */
    public static Optional<ImageFormat> ofFile(String name) {
        return Arrays.stream(values())
                .filter(format -> name.toUpperCase(Locale.ROOT).endsWith("." + format.name()))
                .findFirst();
    }

    byte[] render(Figure figure) {
        return switch (this) {
            case SVG -> figure.svg().getBytes(StandardCharsets.UTF_8);
            case PNG -> figure.png();
            case TEX -> figure.texFile().getBytes(StandardCharsets.UTF_8);
        };
    }
}
