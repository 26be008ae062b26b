package dev.safeform.expr;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts the bodies of chosen symbols in their place. */
public final class Inliner extends Rewriter {
    private final Predicate<Symbol> chosen;

    private final @Nullable FamilyWriter families;

    public Inliner(Predicate<Symbol> chosen) {
        this(chosen, false);
    }

    private Inliner(Predicate<Symbol> chosen, boolean writesOut) {
        this.chosen = chosen;
        this.families = writesOut ? new FamilyWriter(this, this, Long.MAX_VALUE) : null;
    }

    /** One that also writes out each family that then has a size. */
    public static Inliner writingOut(Predicate<Symbol> chosen) {
        return new Inliner(chosen, true);
    }

    /** The expression in state u, with every value that is known put in. */
    public static Expr values(Expr expr, int u) {
        return writingOut(symbol -> true).apply(expr.with(U, number(u)));
    }

    /** The expression with its named pieces written out; parameters stay symbols. */
    public static Expr pieces(Expr expr) {
        return new Inliner(Symbol::isPiece).apply(expr);
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (!node.hasSymbols()) {
            return node;
        }
        Optional<Expr> written = families == null ? Optional.empty() : families.of(node);
        if (written.isPresent()) {
            return written.get();
        }
        Expr mapped = Trees.mapArgs(node, this);
        if (node.is(ValueKind.SYMBOL)
                && node.symbol().body() != null
                && chosen.test(node.symbol())
                && !awaitsIndex(mapped)) {
            return apply(node.symbol().apply(mapped.args()));
        }
        return mapped;
    }

    /** A parameter's list stays behind its name until it is known which entry is meant. */
    public static boolean awaitsIndex(Expr call) {
        return !call.symbol().isPiece()
                && call.indices().stream()
                        .anyMatch(index -> index.hasSymbols()
                                && !Trees.freeVariables(index).isEmpty());
    }
}
