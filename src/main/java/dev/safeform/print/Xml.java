package dev.safeform.print;

import java.util.regex.Pattern;

/** Text for SVG, HTML and MathML. */
public final class Xml {
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]");

    private Xml() {}

    /** Text that stays text in an element or in a quoted attribute. */
    public static String escape(String text) {
        return legal(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** The text with a space for each character that XML forbids. */
    public static String legal(String text) {
        return FORBIDDEN.matcher(text).replaceAll(" ");
    }
}
