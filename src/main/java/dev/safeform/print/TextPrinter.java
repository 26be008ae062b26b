package dev.safeform.print;

/** Prints formulas for a terminal. */
public final class TextPrinter {
    private TextPrinter() {}

    /** Breaks a paragraph at spaces. */
    public static String wrap(String paragraph, String indent, int width) {
        return paragraph.replaceAll("(\\S.{0," + (width - indent.length() - 1) + "}|\\S+)(?: +|$)", indent + "$1\n");
    }
}
