package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.decay;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.rule.lifetime.Argument.RATE;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Range;
import java.util.List;

/** S = exp(−λ·t), with λ = 1/mean. */
public record Exponential() implements Family {
    public static final Argument MEAN = new Argument("mean", Range.POSITIVE, Argument.Effect.LENGTHENS);

    @Override
    public String label() {
        return "exponential";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(RATE, MEAN);
    }

    @Override
    public boolean endsWithChoice() {
        return true;
    }

    @Override
    public Expr survival(Distribution given) {
        return decay((given.has(RATE) ? given.get(RATE) : ONE.over(given.get(MEAN))).times(T));
    }

    @Override
    public Expr mean(Distribution given) {
        return given.has(RATE) ? ONE.over(given.get(RATE)) : given.get(MEAN);
    }
}
