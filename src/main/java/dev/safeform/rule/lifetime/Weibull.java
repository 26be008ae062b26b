package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.decay;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.gamma;
import static dev.safeform.rule.lifetime.Argument.RATE;
import static dev.safeform.rule.lifetime.Argument.SCALE;
import static dev.safeform.rule.lifetime.Argument.SHAPE;

import dev.safeform.expr.Expr;
import java.util.List;

/** S = exp(−(t/η)^β), or exp(−λ·t^β). */
public record Weibull() implements Family {

    @Override
    public String label() {
        return "Weibull";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(SHAPE, SCALE, RATE);
    }

    @Override
    public boolean endsWithChoice() {
        return true;
    }

    @Override
    public boolean needsNames() {
        return true;
    }

    @Override
    public Expr survival(Distribution given) {
        Expr shape = given.get(SHAPE);
        return decay(
                given.has(RATE)
                        ? given.get(RATE).times(T.pow(shape))
                        : T.over(given.get(SCALE)).pow(shape));
    }

    @Override
    public Expr mean(Distribution given) {
        Expr root = ONE.over(given.get(SHAPE));
        return given.has(RATE)
                ? gamma(root.plus(1)).over(given.get(RATE).pow(root))
                : given.get(SCALE).times(gamma(root.plus(1)));
    }
}
