package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.erlang;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.rule.lifetime.Argument.RATE;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Range;
import java.util.List;

/** S = Σ_{j&lt;k} (λt)^j·exp(−λt)/j!, the time that k exponential stages take. */
public record Erlang() implements Family {
    public static final Argument STAGES = new Argument("shape", Range.SOME, Argument.Effect.LENGTHENS);

    @Override
    public String label() {
        return "Erlang";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(STAGES, RATE);
    }

    @Override
    public Expr survival(Distribution given) {
        return erlang(given.get(STAGES), given.get(RATE).times(T));
    }

    @Override
    public Expr mean(Distribution given) {
        return given.get(STAGES).over(given.get(RATE));
    }
}
