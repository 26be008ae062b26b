package dev.safeform.print;

import dev.safeform.expr.SymbolSpelling;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Makes any text safe for pdflatex with no package but amsmath. */
public final class LatexText {
    private static final Map<Character, String> ACCENTS = Map.ofEntries(
            Map.entry('\u0300', "`"),
            Map.entry('\u0301', "'"),
            Map.entry('\u0302', "^"),
            Map.entry('\u0303', "~"),
            Map.entry('\u0304', "="),
            Map.entry('\u0306', "u"),
            Map.entry('\u0307', "."),
            Map.entry('\u0308', "\""),
            Map.entry('\u030A', "r"),
            Map.entry('\u030B', "H"),
            Map.entry('\u030C', "v"),
            Map.entry('\u0323', "d"),
            Map.entry('\u0326', "c"),
            Map.entry('\u0327', "c"),
            Map.entry('\u0328', "c"));

    private static final Map<String, String> SPECIAL = special();

    private LatexText() {}

    private static Map<String, String> special() {
        Map<String, String> table = new HashMap<>();
        "%&_#$".chars().forEach(c -> table.put(Character.toString(c), "\\" + (char) c));
        String[] words =
                ("ł \\l{} Ł \\L{} ø \\o{} Ø \\O{} ß \\ss{} æ \\ae{} Æ \\AE{} œ \\oe{} Œ \\OE{} ı \\i{} đ d Đ D – -- — --- “ `` ” '' „ ,, ‘ ` ’ ' … \\dots{} § \\S{} "
                                + "\" \\texttt{\\char34} ~ \\~{} ^ \\^{} ` \\`{} [ {[} ] {]}")
                        .split(" ", -1);
        for (int i = 0; i < words.length; i += 2) {
            table.put(words[i], words[i + 1]);
        }
        String[] signs =
                "\\ \\backslash { \\{ } \\} < < > > | | − - × \\times · \\cdot ± \\pm ≤ \\le ≥ \\ge ≠ \\ne ≈ \\approx → \\to ↔ \\leftrightarrow ∞ \\infty ° ^\\circ µ \\mu ² ^2 ³ ^3 ′ ^\\prime ο o"
                        .split(" ", -1);
        for (int i = 0; i < signs.length; i += 2) {
            table.put(signs[i], "\\ensuremath{" + signs[i + 1] + "}");
        }
        IntStream.range(0, Subscripts.LOWERED.length() - 1)
                .forEach(i -> table.put(
                        Subscripts.LOWERED.substring(i, i + 1),
                        "\\ensuremath{_"
                                + Subscripts.LOWERED_PLAIN.replace('−', '-').charAt(i) + "}"));
        SymbolSpelling.GREEK.forEach((name, letter) -> table.put(letter, "\\ensuremath{\\" + name + "}"));
        IntStream.range(0, 13)
                .forEach(i -> table.put("ΑΒΕΖΗΙΚΜΝΟΡΤΧ".substring(i, i + 1), "ABEZHIKMNOPTX".substring(i, i + 1)));
        return Map.copyOf(table);
    }

    /** The text for LaTeX's text mode. A character that its basic fonts lack is shown as its code, like [U+6C34]. */
    public static String escape(String text) {
        return text.codePoints().mapToObj(LatexText::character).collect(Collectors.joining());
    }

    private static String character(int point) {
        String text = Character.toString(point);
        if (SPECIAL.containsKey(text) || point < 0x7F) {
            return SPECIAL.getOrDefault(text, point < ' ' ? " " : text);
        }
        String parts = Normalizer.normalize(text, Normalizer.Form.NFD);
        String base = parts.substring(0, 1);
        if (parts.length() > 1
                && (base.charAt(0) < 0x7F || SPECIAL.containsKey(base))
                && parts.chars().skip(1).allMatch(mark -> ACCENTS.containsKey((char) mark))) {
            String marked = base.equals("i") && !"cd".contains(Objects.requireNonNull(ACCENTS.get(parts.charAt(1))))
                    ? "\\i"
                    : character(base.charAt(0));
            for (int i = 1; i < parts.length(); i++) {
                marked = "\\" + ACCENTS.get(parts.charAt(i)) + "{" + marked + "}";
            }
            return marked;
        }
        return String.format(Locale.ROOT, "\\allowbreak{[U+%04X]}", point);
    }
}
