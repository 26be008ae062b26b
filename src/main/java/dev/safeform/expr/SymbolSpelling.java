package dev.safeform.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a symbol is written: the small part of LaTeX that {@code as "…"} may use. */
public sealed interface SymbolSpelling {
    /** LaTeX's Greek letters by command name, each with its character. */
    Map<String, String> GREEK = table(
            "alpha α beta β gamma γ delta δ varepsilon ε epsilon ϵ zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ varphi φ phi ϕ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω");

    /** The other commands that stand for one character. */
    Map<String, String> SIGNS = table("ell ℓ prime ′ ast ∗ star ⋆ circ ∘ infty ∞ dagger † cdot · pm ± min min max max");

    /** Accents by command name, each with its character. */
    Map<String, String> ACCENTS =
            table("bar ¯ overline ¯ hat ^ widehat ^ tilde ~ widetilde ~ dot ˙ ddot ¨ check ˇ vec →");

    /** The commands that choose a typeface. */
    Set<String> FACES = Set.of(
            "mathrm",
            "mathit",
            "mathbf",
            "mathsf",
            "mathtt",
            "mathcal",
            "boldsymbol",
            "text",
            "textrm",
            "operatorname");

    /** One character, or a command that stands for one. */
    record Glyph(String latex, String text) implements SymbolSpelling {}

    /** Parts side by side. */
    record Sequence(List<SymbolSpelling> parts) implements SymbolSpelling {}

    /** An accent or a typeface. */
    record Marked(String command, SymbolSpelling inner) implements SymbolSpelling {}

    /** A subscript or a superscript. */
    record Script(SymbolSpelling base, boolean raised, SymbolSpelling script) implements SymbolSpelling {}

    /** Reads a spelling; throws {@link IllegalArgumentException}, saying why, for anything else. */
    static SymbolSpelling parse(String latex) {
        if (latex.length() > 200) {
            throw new IllegalArgumentException("is longer than 200 characters");
        }
        Deque<String> tokens = Pattern.compile("\\\\[A-Za-z]+|\\S")
                .matcher(latex.replaceAll("^\\$(.+)\\$$", "$1"))
                .results()
                .map(match -> match.group())
                .collect(Collectors.toCollection(ArrayDeque::new));
        SymbolSpelling whole = row(tokens);
        if (!tokens.isEmpty()) {
            throw new IllegalArgumentException("has a } too many");
        }
        return whole;
    }

    private static SymbolSpelling row(Deque<String> tokens) {
        List<SymbolSpelling> parts = new ArrayList<>();
        while (!tokens.isEmpty() && !tokens.getFirst().equals("}")) {
            SymbolSpelling part = atom(tokens);
            while (!tokens.isEmpty() && tokens.getFirst().matches("[_^']")) {
                String mark = tokens.pop();
                part = new Script(part, !mark.equals("_"), mark.equals("'") ? new Glyph("\\prime", "′") : atom(tokens));
            }
            parts.add(part);
        }
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("has an empty part");
        }
        return parts.size() == 1 ? parts.get(0) : new Sequence(List.copyOf(parts));
    }

    private static SymbolSpelling atom(Deque<String> tokens) {
        if (tokens.isEmpty()) {
            throw new IllegalArgumentException("ends too early");
        }
        String token = tokens.pop();
        String command = token.startsWith("\\") ? token.substring(1) : "";
        if (token.equals("{")) {
            SymbolSpelling inner = row(tokens);
            if (tokens.poll() == null) {
                throw new IllegalArgumentException("has a { that is not closed");
            }
            return inner;
        }
        if (ACCENTS.containsKey(command) || FACES.contains(command)) {
            return new Marked(command, atom(tokens));
        }
        String sign = GREEK.getOrDefault(command, SIGNS.get(command));
        if (sign == null && !token.matches("[\\p{L}0-9*+\\-,./|()]")) {
            throw new IllegalArgumentException("cannot hold `" + token + "`");
        }
        return new Glyph(token, sign == null ? token : sign);
    }

    private static Map<String, String> table(String pairs) {
        String[] words = pairs.split(" ", -1);
        return IntStream.range(0, words.length / 2)
                .boxed()
                .collect(Collectors.toUnmodifiableMap(i -> words[2 * i], i -> words[2 * i + 1]));
    }
}
