package dev.safeform.expr;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import java.util.function.Predicate;

/** Puts the bodies of chosen symbols in their place. */
public final class Inliner extends Rewriter {
    private final Predicate<Symbol> chosen;

    public Inliner(Predicate<Symbol> chosen) {
        this.chosen = chosen;
    }

    /** The expression in state u, with every value that is known put in. */
    public static Expr values(Expr expr, int u) {
        return new Inliner(symbol -> true).apply(expr.with(U, number(u)));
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
        Expr mapped = Trees.mapArgs(node, this);
        if (node.is(ValueKind.SYMBOL) && node.symbol().body() != null && chosen.test(node.symbol())) {
            return apply(node.symbol().apply(mapped.args()));
        }
        return mapped;
    }
}
