package dev.safeform.formula.notation;

import dev.safeform.algebra.ChainCurves;
import dev.safeform.algebra.ChainCurves.Transform;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Generator;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The safety function of a Markov chain in ordinary notation. */
record ChainNotation(Notation notation) {
    /** By its paths, by its two rates of decay, or as the sum of the residues of N(s)/P(s)·e^{st}. */
    Expr safety(Generator chain) {
        ChainCurves curves = new ChainCurves(chain);
        Optional<Expr> paths = curves.byPaths();
        if (paths.isPresent()) {
            return notation.apply(paths.get());
        }
        Transform transform = curves.transform();
        if (chain.up() == 2) {
            return transform.ofTwoRates((index, rate) -> Symbol.define(
                    "s", Integer.toString(notation.use("s")), Symbol.Role.DEFINITION, notation.apply(rate)));
        }
        Expr s = notation.variable("s");
        int use = notation.use("P");
        BiFunction<String, List<Expr>, Expr> defined = (name, coefficients) -> Symbol.define(
                name,
                use == 1 ? "" : Integer.toString(use),
                Symbol.Role.DEFINITION,
                Transform.polynomial(coefficients.stream().map(notation).toList(), s));
        return Expr.raw(
                NotationKind.ROOTS,
                s,
                defined.apply("P", transform.denominator()),
                defined.apply("N", transform.numerator())
                        .over(defined.apply("P′", transform.slope()))
                        .times(Exprs.exp(s.times(Exprs.T))));
    }
}
