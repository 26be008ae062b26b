package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.odds;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.gamma;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.rule.lifetime.Argument.SCALE;
import static dev.safeform.rule.lifetime.Argument.SHAPE;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Range;
import java.util.List;
import java.util.stream.Stream;

/** S = 1/(1 + (t/η)^β). Its m-th moment is η^m·Γ(1 + m/β)·Γ(1 − m/β), if β &gt; m. */
public record LogLogistic() implements Family {

    @Override
    public String label() {
        return "log-logistic";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(SHAPE, SCALE);
    }

    @Override
    public boolean needsNames() {
        return true;
    }

    @Override
    public Stream<Condition> meanConditions(Distribution given) {
        return Stream.of(new Condition("shape - 1", given.get(SHAPE).plus(-1), Range.POSITIVE));
    }

    @Override
    public Expr survival(Distribution given) {
        return odds(T.over(given.get(SCALE)).pow(given.get(SHAPE)));
    }

    @Override
    public Expr mean(Distribution given) {
        return given.get(SCALE).times(standardMoment(given.get(SHAPE), 1));
    }

    /** With the scale 1. */
    public static Expr standardMoment(Expr shape, int order) {
        Expr part = number(order).over(shape);
        return gamma(part.plus(1)).times(gamma(ONE.minus(part)));
    }
}
