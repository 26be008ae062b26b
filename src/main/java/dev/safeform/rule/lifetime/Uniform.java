package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.uniform;
import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.T;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Range;
import java.util.List;
import java.util.stream.Stream;

/** S falls evenly from low to high. */
public record Uniform() implements Family {
    private static final Argument LOW = new Argument("low", Range.NOT_NEGATIVE, Argument.Effect.LENGTHENS);
    private static final Argument HIGH = new Argument("high", Range.POSITIVE, Argument.Effect.LENGTHENS);

    @Override
    public String label() {
        return "uniform";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(LOW, HIGH);
    }

    @Override
    public boolean startsAtZero() {
        return false;
    }

    @Override
    public Stream<Condition> conditions(Distribution given) {
        return Stream.of(new Condition("high - low", given.get(HIGH).minus(given.get(LOW)), Range.POSITIVE));
    }

    @Override
    public Expr survival(Distribution given) {
        return uniform(T, given.get(LOW), given.get(HIGH));
    }

    @Override
    public Expr mean(Distribution given) {
        return given.get(LOW).plus(given.get(HIGH)).times(HALF);
    }
}
