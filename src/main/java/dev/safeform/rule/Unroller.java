package dev.safeform.rule;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import java.util.Set;
import java.util.function.Predicate;

/** Writes out the nodes that stand for many terms, once their counts are numbers. */
public final class Unroller extends Rewriter {
    private final Inliner inliner;

    private Unroller(Predicate<Symbol> inlined) {
        this.inliner = Inliner.writingOut(inlined);
    }

    /** The tree in state u, with no names left but the parameters that are kept or have no value. */
    public static Expr concrete(Expr expr, int u, Set<String> kept) {
        return concrete(
                expr.with(Exprs.U, Exprs.number(u)), symbol -> symbol.isPiece() || !kept.contains(symbol.name()));
    }

    /** The tree with the chosen symbols inlined and every spread and standby group written out. */
    public static Expr concrete(Expr expr, Predicate<Symbol> inlined) {
        Unroller unroller = new Unroller(inlined);
        return unroller.apply(unroller.inliner.apply(expr));
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (IndexRange.bindsIndex(node)) {
            throw symbolicCount("a family");
        }
        if (node.is(ChanceKind.SHORTENED_ROW)) {
            ShortenedRow row = ShortenedRow.of(node);
            if (!Term.areCounted(row.row())) {
                throw symbolicCount("a row whose q depends on position");
            }
            return apply(inliner.apply(row.unrolled()));
        }
        Expr mapped = Trees.mapArgs(node, this);
        return mapped.is(ChanceKind.STANDBY)
                ? StandbyRule.unrolled(mapped).orElseThrow(() -> symbolicCount("this standby group"))
                : mapped;
    }

    private static Refusal symbolicCount(String where) {
        return new Refusal(
                "the number of members in " + where + " cannot stay a symbol here",
                "give it a value with --set; an export cannot --keep it either");
    }
}
