package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.product;

import dev.safeform.algebra.ShortestForm;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.rule.ShortenedRow;
import java.util.HashMap;
import java.util.Map;

/** The parts of local load sharing in ordinary notation. */
final class SharingNotation {
    private final Notation notation;
    private final Map<Expr, Expr> ratios = new HashMap<>();

    SharingNotation(Notation notation) {
        this.notation = notation;
    }

    Expr first(Expr node) {
        notation.requireDerivative(node.arg(Arg.CURVE));
        Expr rate = Expr.raw(NotationKind.DERIVATIVE, notation.apply(intact(node.arg(Arg.CURVE))));
        Expr others = intactEach(node.arg(Arg.OTHERS));

        return notation.named(
                        "W",
                        notation.integral("a", T, rate.times(notation.apply(others)))
                                .negate())
                .with(T, notation.apply(node.at()));
    }

    private Expr intactEach(Expr product) {
        if (product.is(ChanceKind.ALL) || product.is(ChanceKind.COPIES)) {
            return Trees.mapArgs(product, this::intactEach);
        }
        return product.is(ChanceKind.RATIO) ? intact(product) : product;
    }

    private Expr intact(Expr ratio) {
        return ratio.is(ValueKind.SYMBOL)
                        && ratio.symbol().name().equals("R")
                        && ratio.symbol().isPiece()
                ? ratio
                : ratios.computeIfAbsent(
                        ratio,
                        key -> Symbol.define("R", Integer.toString(notation.use("R")), Symbol.Role.DEFINITION, key));
    }
    /** Σⱼ Sⱼ(t)·∏_{i≠j} Sᵢ(t/qᵢⱼ), over the number of j. Exponentials gather into one. */
    Expr row(ShortenedRow row) {
        return Expr.raw(NotationKind.SUM, row.j(), row.first(), row.last(), product(row.factors(notation)))
                .over(ShortestForm.value(row.last().minus(row.first()).plus(1)));
    }
}
