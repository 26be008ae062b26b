package dev.safeform.derive;

import static dev.safeform.expr.Chances.custom;
import static dev.safeform.expr.Chances.decay;
import static dev.safeform.expr.Chances.erlang;
import static dev.safeform.expr.Chances.gammaTail;
import static dev.safeform.expr.Chances.normalTail;
import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.PI;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.gamma;
import static dev.safeform.expr.Exprs.log;
import static dev.safeform.expr.Exprs.sqrt;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.model.Structure;

/** The safety function and the mean of each lifetime. */
public final class LifetimeRule {
    private LifetimeRule() {}

    public static Expr survival(Structure.Lifetime lifetime) {
        Expr a = lifetime.arguments().get(0);
        Expr b = lifetime.arguments().get(lifetime.arguments().size() - 1);
        return switch (lifetime.law()) {
            case EXPONENTIAL -> decay(a.times(T));
            case RAYLEIGH -> decay(a.times(T.pow(2)));
            case WEIBULL_BY_RATE -> decay(b.times(T.pow(a)));
            case WEIBULL_BY_SCALE -> decay(T.over(b).pow(a));
            case ERLANG -> erlang(a, b.times(T));
            case GAMMA -> gammaTail(a, b.times(T));
            case LOGNORMAL -> normalTail(log(T).minus(a).over(b));
            case SURVIVAL -> custom(T, a);
        };
    }

    public static Expr mean(Structure.Lifetime lifetime) {
        Expr a = lifetime.arguments().get(0);
        Expr b = lifetime.arguments().get(lifetime.arguments().size() - 1);
        return switch (lifetime.law()) {
            case EXPONENTIAL -> ONE.over(a);
            case RAYLEIGH -> sqrt(PI.over(a)).times(HALF);
            case WEIBULL_BY_RATE -> gamma(ONE.over(a).plus(1)).over(b.pow(ONE.over(a)));
            case WEIBULL_BY_SCALE -> b.times(gamma(ONE.over(a).plus(1)));
            case ERLANG, GAMMA -> a.over(b);
            case LOGNORMAL -> exp(a.plus(b.pow(2).times(HALF)));
            case SURVIVAL -> Expr.raw(Kind.MEAN, survival(lifetime));
        };
    }
}
