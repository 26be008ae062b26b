package dev.safeform.numeric;

import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.program.Program;

/**
 * Gives a tree the same tail without its integrals, which cannot reach far beyond the range of doubles. A sum of n
 * lifetimes lies between the longest and n times that, and in a tail that falls as a power the two become one. A weight
 * of local sharing becomes its limit.
 */
final class WithoutIntegrals extends Rewriter {
    @Override
    protected Expr rewrite(Expr node) {
        if (node.is(Kind.CONVOLUTION)) {
            return Chances.parallel(node.argsFrom(1).stream()
                            .map(member -> new Term(Exprs.ONE, apply(member)))
                            .toList())
                    .with(Exprs.T, node.arg(0));
        }
        if (node.is(Kind.FIRST)) {
            double limit = new Curve(node).safety(Quantiles.LATEST);
            return Double.isNaN(limit) ? node : Exprs.number(Rational.near(limit < Program.UNDERFLOW ? 0 : limit));
        }
        return node.hasTime() && !node.is(Kind.CUSTOM) ? Trees.mapArgs(node, this) : node;
    }
}
