package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.normalTail;
import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.log;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Range;
import java.util.List;

/** S = 1 − Φ((ln t − μ)/σ). */
public record Lognormal() implements Family {
    public static final Argument MU = new Argument("mu", Range.FINITE, Argument.Effect.LENGTHENS);
    public static final Argument SIGMA = new Argument("sigma", Range.POSITIVE, Argument.Effect.RESHAPES);

    @Override
    public String label() {
        return "lognormal";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(MU, SIGMA);
    }

    @Override
    public Expr survival(Distribution given) {
        return normalTail(log(T).minus(given.get(MU)).over(given.get(SIGMA)));
    }

    @Override
    public Expr mean(Distribution given) {
        return exp(given.get(MU).plus(given.get(SIGMA).pow(2).times(HALF)));
    }
}
