package dev.safeform.check;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.SymbolSpelling;

/** Checks the LaTeX of {@code as "…"}: it may spell a symbol, and do nothing else. */
final class LatexSymbols {
    private LatexSymbols() {}

    static void check(String latex, Span span) {
        if (!latex.isEmpty()) {
            try {
                SymbolSpelling.parse(latex);
            } catch (IllegalArgumentException wrong) {
                throw new Refusal(
                        span,
                        "the LaTeX after `as` " + wrong.getMessage(),
                        "use letters, digits, Greek, _ ^ { } ' and marks like \\bar or \\mathrm");
            }
        }
    }
}
