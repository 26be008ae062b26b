package dev.safeform.numeric;

import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.program.Program;
import dev.safeform.precise.Constants;
import java.util.stream.Stream;

/**
 * Gives a tree the same tail without its integrals, which cannot reach far beyond the range of doubles. A sum of n
 * lifetimes lies between the longest and n times that, and in a tail that falls as a power the two become one. A weight
 * of local sharing becomes its limit.
 */
final class WithoutIntegrals extends Rewriter {
    @Override
    protected Expr rewrite(Expr node) {
        if (node.is(ChanceKind.CONVOLUTION)) {
            return Chances.parallel(Stream.of(node.arg(Arg.EARLIER), node.arg(Arg.LATER))
                            .map(member -> new Term(Exprs.ONE, apply(member)))
                            .toList())
                    .with(Exprs.T, node.at());
        }
        if (node.is(ChanceKind.AGED) && !apply(node.arg(Arg.CURVE)).equals(node.arg(Arg.CURVE))) {
            double reached = new Curve(node.arg(Arg.CURVE)).safety(Constants.of(node.arg(Arg.AGE)));
            return reached > Program.UNDERFLOW
                    ? Chances.ratio(
                            apply(node.arg(Arg.CURVE)).with(Exprs.T, node.at().plus(node.arg(Arg.AGE))),
                            Exprs.number(Rational.near(reached)))
                    : node;
        }
        if (node.is(ChanceKind.FIRST)) {
            double limit = new Curve(node).safety(Quantiles.LATEST);
            return Double.isNaN(limit) ? node : Exprs.number(Rational.near(limit < Program.UNDERFLOW ? 0 : limit));
        }
        return node.hasTime() && !node.is(ChanceKind.CUSTOM) ? Trees.mapArgs(node, this) : node;
    }
}
