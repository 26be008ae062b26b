package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Chances.normalTail;
import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.PI;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.sqrt;

import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.rule.Range;
import java.util.List;

/** S = 1 − Φ((t − m)/s). What lies below 0 fails at once, so the mean is m·Φ(m/s) + s·φ(m/s). */
public record Normal() implements Family {
    private static final Argument MEAN = new Argument("mean", Range.FINITE, Argument.Effect.LENGTHENS);
    private static final Argument SD = new Argument("sd", Range.POSITIVE, Argument.Effect.RESHAPES);

    @Override
    public String label() {
        return "normal";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(MEAN, SD);
    }

    @Override
    public boolean startsAtZero() {
        return false;
    }

    @Override
    public Expr survival(Distribution given) {
        return normalTail(T.minus(given.get(MEAN)).over(given.get(SD)));
    }

    @Override
    public Expr mean(Distribution given) {
        return moment(given.get(MEAN), given.get(SD), 1);
    }

    /** E(T), or E(T²) = (m² + s²)·Φ(m/s) + m·s·φ(m/s). */
    public static Expr moment(Expr m, Expr s, int order) {
        Expr positive = normalTail(m.over(s).negate());
        Expr edge = s.times(Chances.decay(m.over(s).pow(2).times(HALF))).over(sqrt(PI.times(2)));
        return order == 1
                ? m.times(positive).plus(edge)
                : m.pow(2).plus(s.pow(2)).times(positive).plus(m.times(edge));
    }
}
