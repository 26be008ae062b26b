package dev.safeform.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tidies, compares and quotes the text of cells. */
final class Words {
    private static final int QUOTED = 60;
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\p{Cc}]+");

    private Words() {}

    /** Composed accents and single spaces. Not NFKC, which would turn 10³ into 103. */
    static String tidy(String text) {
        if (isPlain(text)) {
            return text;
        }
        String spaced = SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
        return Normalizer.normalize(spaced.strip(), Normalizer.Form.NFC);
    }

    /** The same for all spellings that differ in letter case, white space or Unicode form. */
    static String key(String text) {
        return tidy(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .replace('İ', 'I')
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
    }

    /** The positions of the names that are the wanted one exactly, or failing that by their key. */
    static List<Integer> matches(String wanted, List<String> names) {
        String key = key(wanted);
        List<Integer> exact = positions(names, tidy(wanted)::equals);
        return exact.isEmpty() ? positions(names, name -> key(name).equals(key)) : exact;
    }

    static String quote(String text) {
        boolean cut = text.codePointCount(0, text.length()) > QUOTED;
        return "`" + Encodings.shown(cut ? text.substring(0, text.offsetByCodePoints(0, QUOTED)) + "…" : text) + "`";
    }

    private static List<Integer> positions(List<String> names, Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(i -> Encodings.readings(tidy(names.get(i))).stream().anyMatch(test))
                .boxed()
                .toList();
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
