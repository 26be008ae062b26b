package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.decay;
import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.PI;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.sqrt;
import static dev.safeform.rule.lifetime.Argument.RATE;

import dev.safeform.expr.Expr;
import java.util.List;

/** S = exp(−λ·t²). */
public record Rayleigh() implements Family {

    @Override
    public String label() {
        return "Rayleigh";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(RATE);
    }

    @Override
    public Expr survival(Distribution given) {
        return decay(given.get(RATE).times(T.pow(2)));
    }

    @Override
    public Expr mean(Distribution given) {
        return sqrt(PI.over(given.get(RATE))).times(HALF);
    }
}
