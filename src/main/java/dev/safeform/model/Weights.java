package dev.safeform.model;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.ValueKind;
import dev.safeform.precise.Constants;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Range;
import java.util.List;
import java.util.stream.Stream;

/** Probabilities that add up to 1. */
final class Weights {
    private Weights() {}

    static Stream<Condition> conditions(List<Expr> weights) {
        String total = "the sum of the probabilities";
        return Stream.of(
                        weights.stream().map(weight -> new Condition("a probability", weight, Range.PROBABILITY)),
                        Stream.of(new Condition(total, sum(weights), Range.UNITY)),
                        weights.stream()
                                .flatMap(weight -> Exprs.parts(ValueKind.MUL, weight).stream())
                                .filter(Weights::rescales)
                                .map(factor -> new Condition(total, factor.base(), Range.ROUNDED_UNITY)))
                .flatMap(part -> part);
    }

    /** Whether this is the factor 1/sum by which a rounded table was mended. */
    private static boolean rescales(Expr factor) {
        if (!factor.is(ValueKind.POW) || !factor.exponent().equals(ONE.negate())) {
            return false;
        }
        double gap = Math.abs(Constants.of(Inliner.values(factor.base().minus(ONE), 1)));
        return gap > 0 && gap <= Range.ROUNDED_UNITY.high - 1 + 1e-12;
    }
}
