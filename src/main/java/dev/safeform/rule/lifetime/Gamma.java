package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.gammaTail;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.rule.lifetime.Argument.RATE;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Range;
import java.util.List;

/** S = Q(α, λ·t), the regularised upper gamma function. */
public record Gamma() implements Family {
    public static final Argument SHAPE = new Argument("shape", Range.SHAPE, Argument.Effect.LENGTHENS);

    @Override
    public String label() {
        return "gamma";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(SHAPE, RATE);
    }

    @Override
    public Expr survival(Distribution given) {
        return gammaTail(given.get(SHAPE), given.get(RATE).times(T));
    }

    @Override
    public Expr mean(Distribution given) {
        return given.get(SHAPE).over(given.get(RATE));
    }
}
