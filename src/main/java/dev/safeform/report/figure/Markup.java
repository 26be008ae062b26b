package dev.safeform.report.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Text and numbers for SVG and HTML. */
public final class Markup {
    /** Faces with like widths, so that text fits where it was measured. */
    public static final String FONTS = "'DejaVu Sans', Verdana, sans-serif";

    private Markup() {}

    /** Text that stays text in an element or in a quoted attribute. */
    public static String escape(String text) {
        return legal(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** The text with a space for each character that XML forbids. */
    static String legal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]", " ");
    }

    /** The text on one line, cut to this many characters. */
    public static String shorten(String text, int most) {
        String line = legal(text).replaceAll("\\s+", " ");
        return line.codePointCount(0, line.length()) <= most
                ? line
                : line.substring(0, line.offsetByCodePoints(0, most - 1)) + "…";
    }

    /** A coordinate with at most this many decimals. */
    public static String number(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
