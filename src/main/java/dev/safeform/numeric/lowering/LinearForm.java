package dev.safeform.numeric.lowering;

import static dev.safeform.expr.Exprs.T;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.ValueKind;
import dev.safeform.precise.Constants;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A formula as constant + Σ weight·term, where each term holds t and is neither a sum nor a multiple. */
record LinearForm(Expr constant, Map<Expr, Expr> weights) {
    static LinearForm of(Expr formula) {
        Map<Expr, Expr> weights = new LinkedHashMap<>();
        collect(formula, Exprs.ONE, weights);
        Expr constant = Objects.requireNonNullElse(weights.remove(Exprs.ONE), Exprs.ZERO);
        return new LinearForm(constant, weights);
    }

    private static void collect(Expr part, Expr weight, Map<Expr, Expr> weights) {
        List<Expr> factors = Exprs.parts(ValueKind.MUL, part);
        Expr moving = Exprs.product(factors.stream().filter(Expr::hasTime).toList());
        Expr scale = weight.times(Exprs.product(
                factors.stream().filter(factor -> !factor.hasTime()).toList()));
        if (moving.is(ValueKind.ADD)) {
            moving.args().forEach(term -> collect(term, scale, weights));
        } else {
            weights.merge(moving, multipliedOut(scale), Expr::plus);
        }
    }

    /** A number times a sum as a sum, so that p and 1 − p add up to 1. */
    private static Expr multipliedOut(Expr scale) {
        Expr number = Exprs.number(Exprs.coefficient(scale));
        return Exprs.sum(Exprs.parts(ValueKind.ADD, Exprs.withoutCoefficient(scale)).stream()
                .map(number::times)
                .toList());
    }

    Expr weight(Expr term) {
        return Objects.requireNonNull(weights.get(term));
    }

    /** The constant, with these terms taken as 1. */
    Expr constantAtOne(List<Expr> terms) {
        return constant.plus(Exprs.sum(terms.stream().map(this::weight).toList()));
    }

    /** The time after 0 at which the formula is 0, if it is a·t + b with known a and b. */
    Optional<Expr> root() {
        if (!weights.keySet().equals(Set.of(T)) || weight(T).isZero()) {
            return Optional.empty();
        }
        return Optional.of(constant.negate().over(weight(T)))
                .filter(root -> Constants.of(root) > 0 && Double.isFinite(Constants.of(root)));
    }
}
