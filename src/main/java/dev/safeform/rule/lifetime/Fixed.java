package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.delayed;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Range;
import java.util.List;

/** It lasts exactly so long. */
public record Fixed() implements Family {
    private static final Argument TIME = new Argument("time", Range.RATE, Argument.Effect.LENGTHENS);

    @Override
    public String label() {
        return "fixed";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(TIME);
    }

    @Override
    public boolean startsAtZero() {
        return false;
    }

    @Override
    public Expr survival(Distribution given) {
        return delayed(T, given.get(TIME), ZERO);
    }

    @Override
    public Expr mean(Distribution given) {
        return given.get(TIME);
    }
}
