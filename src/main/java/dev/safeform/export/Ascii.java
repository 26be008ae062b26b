package dev.safeform.export;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells a user's text in ASCII, so that generated code compiles under any encoding and the text stays text. */
final class Ascii {
    private static final Pattern LETTER = Pattern.compile(
            "(?:LATIN|GREEK|CYRILLIC) (SMALL|CAPITAL) LETTER (?:FINAL |DOTLESS |SHORT )?([A-Z]+)(?: WITH .*)?");
    /** MATLAB reads 63 characters of a name, and suffixes need some. */
    private static final int LONGEST_NAME = 40;

    private Ascii() {}

    /** Text for a line comment: no line break, no backslash to continue or escape, and no trigraph. */
    static String comment(String text) {
        return spelled(text).replace('\\', '/').replaceAll("\\?(?=\\?)", "? ");
    }

    /** Letters, digits and underscores, beginning with a letter. */
    static String identifier(String text) {
        String name = spelled(text).replaceAll("\\W+", "_").replaceFirst("^(?![A-Za-z])", "x");
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }

    private static String spelled(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .codePoints()
                .mapToObj(Ascii::spelled)
                .collect(Collectors.joining());
    }

    private static String spelled(int character) {
        if (character >= ' ' && character <= '~') {
            return Character.toString(character);
        }
        return switch (Character.getType(character)) {
            case Character.NON_SPACING_MARK, Character.FORMAT -> "";
            case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> " ";
            case Character.DASH_PUNCTUATION -> "-";
            case Character.INITIAL_QUOTE_PUNCTUATION, Character.FINAL_QUOTE_PUNCTUATION -> "'";
            default -> named(character);
        };
    }

    private static String named(int character) {
        Matcher letter = LETTER.matcher(String.valueOf(Character.getName(character)));
        if (!letter.matches()) {
            return String.format(Locale.ROOT, "U%04X", character);
        }
        String name = letter.group(2).replace("LAMDA", "LAMBDA");
        int capitals = letter.group(1).equals("SMALL") ? 0 : 1;
        return name.substring(0, capitals) + name.substring(capitals).toLowerCase(Locale.ROOT);
    }
}
