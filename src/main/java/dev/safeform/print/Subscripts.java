package dev.safeform.print;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Indices in plain text: λᵢⱼ where Unicode has the letters, and otherwise λ_bi or λ[k−j]. */
final class Subscripts {
    static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ₊₋,";
    static final String LOWERED_PLAIN = "0123456789aehijklmnoprstuvx+−,";
    static final String RAISED = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵛʷˣʸᶻ,";
    static final String RAISED_PLAIN = "abcdefghijklmnoprsvwxyz,";

    private Subscripts() {}

    /** Single letters stand side by side. */
    static boolean areLetters(List<String> indices) {
        return indices.stream().allMatch(index -> index.matches("\\p{L}"));
    }

    static String text(Names.Name name, List<String> indices) {
        String listed = String.join(",", indices);
        if (indices.isEmpty()) {
            return name.text();
        }
        if (name.isInMode()) {
            return name.outsideMode().text()
                    + spelled(listed, RAISED_PLAIN, RAISED)
                            .map(raised -> "⁽" + raised + "⁾")
                            .orElse("^(" + listed + ")");
        }
        boolean letters = areLetters(indices);
        String joined = letters ? String.join("", indices) : listed;
        // A name of several letters would read as several indices.
        boolean fits = name.subscript().isEmpty()
                && indices.stream().noneMatch(index -> index.matches(".*\\p{L}[\\p{L}\\d].*"));
        return name.text()
                + spelled(joined, LOWERED_PLAIN, LOWERED)
                        .filter(lowered -> fits)
                        .orElse(fits && letters ? "_" + joined : "[" + listed + "]");
    }

    private static Optional<String> spelled(String text, String plain, String script) {
        return text.chars().allMatch(c -> plain.indexOf(c) >= 0)
                ? Optional.of(text.chars()
                        .mapToObj(c -> String.valueOf(script.charAt(plain.indexOf(c))))
                        .collect(Collectors.joining()))
                : Optional.empty();
    }
}
