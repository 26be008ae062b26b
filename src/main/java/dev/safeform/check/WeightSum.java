package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.abs;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import dev.safeform.precise.Constants;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks that probabilities add up to 1. */
final class WeightSum {
    /** How far from 1 the sum of a rounded table may be. */
    private static final Expr SLACK = number(Rational.near(0.005));

    private WeightSum() {}

    /** Checks the sum, and returns what to divide by: the sum itself for a rounded table, and otherwise 1. */
    static Expr divisor(Context context, Expr total, String what, Span span) {
        // The general member of a family must also stand for one whose table is rounded.
        if (Trees.hasFreeIndex(total)) {
            return Trees.parameters(total).stream().allMatch(parameter -> parameter.body() != null) ? total : ONE;
        }
        Optional<Expr> known = IntStream.rangeClosed(1, context.states())
                .mapToObj(u -> context.known(total, u))
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(sum -> Math.abs(Constants.of(sum.minus(ONE)))));
        if (known.isEmpty() || Constants.of(known.get().minus(ONE)) == 0) {
            return ONE;
        }
        String text = what + " add up to " + Context.show(Constants.of(known.get()));
        if (Constants.of(abs(known.get().minus(ONE)).minus(SLACK)) > 0) {
            throw new Refusal(span, text + ", not 1", "correct them; a rounding error up to 0.005 is allowed");
        }
        context.messages().warn(span, text + "; they are rescaled to 1", "give exact fractions to avoid this");
        return total;
    }
}
