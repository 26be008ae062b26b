package dev.safeform.formula;

import dev.safeform.algebra.Length;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.Optional;

/** Writes F for 1 − S of the named parts, if that stands in more than one place. */
final class Complements extends DeepRewriter {
    private Complements() {}

    static Expr named(Expr formula) {
        long places = Trees.nodes(formula, Symbol::isPiece).stream()
                .flatMap(node -> node.args().stream())
                .filter(arg -> Length.complemented(arg).isPresent())
                .count();
        return places > 1 ? new Complements().apply(formula) : formula;
    }

    @Override
    protected Expr rewrite(Expr node) {
        Optional<Expr> safety = Length.complemented(node).map(this);
        if (safety.isEmpty()) {
            return node.is(ValueKind.ADD)
                    ? Expr.raw(ValueKind.ADD, node.args().stream().map(this).toList())
                    : descend(node);
        }
        Symbol own = safety.get().symbol();
        return Symbol.definition("F", own.subscript(), own.formals(), Exprs.oneMinus(own.call()))
                .call(safety.get().args());
    }
}
