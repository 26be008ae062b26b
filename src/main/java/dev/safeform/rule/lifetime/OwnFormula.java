package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.custom;
import static dev.safeform.expr.Exprs.T;

import dev.safeform.expr.Expr;
import dev.safeform.expr.ValueKind;
import dev.safeform.rule.Range;
import java.util.List;

/** A user's own S(t). */
public record OwnFormula() implements Family {
    public static final Argument FORMULA = new Argument("expression", Range.CURVE, Argument.Effect.RESHAPES);

    @Override
    public String label() {
        return "survival";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(FORMULA);
    }

    @Override
    public Expr survival(Distribution given) {
        return custom(T, given.get(FORMULA));
    }

    @Override
    public Expr mean(Distribution given) {
        return Expr.raw(ValueKind.MEAN, survival(given));
    }
}
