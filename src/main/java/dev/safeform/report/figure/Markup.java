package dev.safeform.report.figure;

import dev.safeform.print.Xml;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Text and numbers for SVG, HTML and TikZ. */
public final class Markup {
    /** Faces with like widths, so that text fits where it was measured. */
    private static final String FONTS = "'DejaVu Sans', Verdana, sans-serif";

    private Markup() {}

    /** The text on one line, cut to this many characters. */
    public static String shorten(String text, int most) {
        String line = Xml.legal(text).replaceAll("\\s+", " ");
        return line.codePointCount(0, line.length()) <= most
                ? line
                : line.substring(0, line.offsetByCodePoints(0, most - 1)) + "…";
    }

    /** The start tag of an {@code svg} element, with these further attributes. */
    public static String svgStart(int width, int height, String description, String attributes) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"" + height
                + "\" viewBox=\"0 0 " + width + " " + height + "\" role=\"img\" aria-label=\"" + Xml.escape(description)
                + "\" font-family=\"" + FONTS + "\" " + attributes + ">\n";
    }

    /** A colour for xcolor. */
    public static String texColour(int rgb) {
        return "{rgb,255:red," + (rgb >> 16) + ";green," + ((rgb >> 8) & 255) + ";blue," + (rgb & 255) + "}";
    }

    /** A coordinate with at most this many decimals. */
    public static String number(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
