package dev.safeform.print;

import dev.safeform.expr.SymbolSpelling;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets names: Greek words as letters, longer words upright, and the user's own LaTeX as it is. */
final class Typeset {
    private static final Map<String, String> COMMANDS = SymbolSpelling.GREEK.entrySet().stream()
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getValue, Map.Entry::getKey));
    private static final Pattern NUMBERED = Pattern.compile("(\\p{L}+)(\\d+)");

    private Typeset() {}

    static Box name(Names.Name whole, List<Box> indices, boolean primed) {
        Names.Name name = whole.isInMode() ? whole.outsideMode() : whole;
        boolean letters = Subscripts.areLetters(indices.stream()
                .map(index -> index.mathml().replaceAll("</?mi>", ""))
                .toList());
        List<Box> lowered =
                whole.isInMode() || indices.isEmpty() ? List.of() : letters ? List.of(Box.row(indices)) : indices;
        String base = name.base().replace("′", "");
        boolean prime = primed || !base.equals(name.base());
        Names.Name parts = parts(name, base);
        Box box;
        if (!name.latex().isEmpty()) {
            box = spelling(SymbolSpelling.parse(name.latex()), false);
            box = lowered.isEmpty()
                    ? box
                    : (box.latex().contains("_") ? box.sealed() : box).lowered(Box.joined(lowered, Box.COMMA));
        } else {
            Box front = name.verbatim() && base.length() > 1 ? upright(base) : word(parts.base());
            List<Box> below = Stream.concat(
                            Stream.of(parts.subscript())
                                    .filter(own -> !own.isEmpty())
                                    .map(Typeset::word),
                            lowered.stream())
                    .toList();
            box = below.isEmpty() ? front : front.lowered(Box.joined(below, Box.COMMA));
        }
        box = whole.isInMode() ? box.raised(Box.joined(indices, Box.COMMA).between("(", ")")) : box;
        return prime ? (box.latex().contains("^") ? box.sealed() : box).raised(Box.mark("\\prime", "′", 3)) : box;
    }

    /** The digits after a single letter are its subscript, as in {@code lambda1}. */
    private static Names.Name parts(Names.Name name, String base) {
        Matcher numbered = NUMBERED.matcher(Normalizer.normalize(base, Normalizer.Form.NFKC));
        boolean lowered = !name.verbatim()
                && name.subscript().isEmpty()
                && numbered.matches()
                && Names.letter(numbered.group(1)).length() == 1;
        return lowered
                ? new Names.Name(numbered.group(1), numbered.group(2), "")
                : new Names.Name(base, name.subscript(), "", name.verbatim());
    }

    private static Box word(String word) {
        String letter = Names.letter(word);
        if (COMMANDS.containsKey(letter)) {
            return Box.letter("\\" + (SymbolSpelling.GREEK.containsKey(word) ? word : COMMANDS.get(letter)), letter);
        }
        if (word.matches("[A-Za-z]|[\\d,]+")) {
            return word.matches("[A-Za-z]") ? Box.letter(word, word) : Box.digits(word);
        }
        return upright(word);
    }

    private static Box upright(String word) {
        return Box.upright(
                word.matches("\\w+")
                        ? "\\mathrm{" + word.replace("_", "\\_") + "}"
                        : "\\textup{" + LatexText.escape(word) + "}",
                word);
    }

    /** The characters that a name is set in, without typefaces, which MathML does not show. */
    static String plain(Names.Name name) {
        if (!name.latex().isEmpty()) {
            return plain(SymbolSpelling.parse(name.latex()));
        }
        String base = name.base().replace("′", "");
        return parts(name, base).text() + (base.equals(name.base()) ? "" : "^′");
    }

    private static String plain(SymbolSpelling spelling) {
        if (spelling instanceof SymbolSpelling.Script script) {
            // x^a_b is x_b^a.
            if (!script.raised() && script.base() instanceof SymbolSpelling.Script inner && inner.raised()) {
                return plain(inner.base()) + "_" + plain(script.script()) + "^" + plain(inner.script());
            }
            return plain(script.base()) + (script.raised() ? "^" : "_") + plain(script.script());
        }
        if (spelling instanceof SymbolSpelling.Sequence row) {
            return row.parts().stream().map(Typeset::plain).collect(Collectors.joining());
        }
        return spelling instanceof SymbolSpelling.Marked marked
                ? SymbolSpelling.ACCENTS.getOrDefault(marked.command(), "") + plain(marked.inner())
                : ((SymbolSpelling.Glyph) spelling).text();
    }

    private static Box spelling(SymbolSpelling spelling, boolean upright) {
        if (spelling instanceof SymbolSpelling.Glyph glyph) {
            boolean own = glyph.latex().chars().allMatch(c -> c < 0x7F);
            String latex = own ? glyph.latex() : word(glyph.text()).latex();
            return upright ? Box.upright(latex, glyph.text()) : Box.letter(latex, glyph.text());
        }
        if (spelling instanceof SymbolSpelling.Sequence row) {
            Box box = Box.row(
                    row.parts().stream().map(part -> spelling(part, upright)).toList());
            return upright
                    ? new Box(
                            box.latex().replaceAll("(?<!\\\\[A-Za-z]{1,20}) ", ""), box.mathml(), box.width(), false, 0)
                    : box;
        }
        if (spelling instanceof SymbolSpelling.Script script) {
            Box base = spelling(script.base(), upright);
            boolean doubled = script.base() instanceof SymbolSpelling.Sequence
                    || (script.base() instanceof SymbolSpelling.Script
                            && base.latex().contains(script.raised() ? "^" : "_"));
            Box safe = doubled ? base.sealed() : base;
            return script.raised()
                    ? safe.raised(spelling(script.script(), upright))
                    : safe.lowered(spelling(script.script(), upright));
        }
        SymbolSpelling.Marked marked = (SymbolSpelling.Marked) spelling;
        String accent = SymbolSpelling.ACCENTS.get(marked.command());
        boolean roman = marked.command().matches("text.*|mathrm|operatorname");
        Box inner = spelling(marked.inner(), upright || roman);
        String mathml = accent == null
                ? inner.mathml()
                : "<mover accent=\"true\"><mrow>" + inner.mathml() + "</mrow><mo>" + accent + "</mo></mover>";
        return new Box(
                "\\" + (roman ? "mathrm" : marked.command()) + "{" + inner.latex() + "}",
                mathml,
                inner.width() * 1.15,
                false,
                0);
    }
}
