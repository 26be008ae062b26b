package dev.safeform.rule;

import static dev.safeform.expr.Chances.copies;
import static dev.safeform.expr.Chances.decay;
import static dev.safeform.expr.Chances.normalTail;
import static dev.safeform.expr.Chances.not;
import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.PI;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.log;
import static dev.safeform.expr.Exprs.sqrt;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.ValueKind;

/** The limit law of k subsystems of l components, whose rate is λ, divided by c under equal sharing. Each is a standard law in (t − b(u))/a(u), with normalising constants a and b. */
public record LimitRule(Arrangement arrangement, Growing growing, Expr k, Expr l, Expr rate) {
    /** The regular structures that have limit laws. */
    public enum Arrangement {
        SERIES_OF_PARALLELS,
        SERIES_OF_SHARING_PARALLELS,
        PARALLEL_OF_SERIES
    }

    /** Which counts grow. */
    public enum Growing {
        SUBSYSTEMS,
        COMPONENTS,
        BOTH
    }

    /** The standard law, in words, and its constants as functions of u. */
    public record Normalisation(String law, Expr scale, Expr shift) {}

    public Normalisation normalisation() {
        Expr mean = ONE.over(rate);
        Expr root = ONE.over(l);
        return switch (arrangement) {
            case SERIES_OF_PARALLELS ->
                switch (growing) {
                    case SUBSYSTEMS -> new Normalisation("Weibull", mean.over(k.pow(root)), ZERO);
                    case COMPONENTS ->
                        new Normalisation("a power of Gumbel's law for maxima", mean, mean.times(log(l)));
                    case BOTH ->
                        new Normalisation(
                                "Gumbel's law for minima", mean.over(log(k)), mean.times(log(l.over(log(k)))));
                };
            case SERIES_OF_SHARING_PARALLELS ->
                switch (growing) {
                    case SUBSYSTEMS ->
                        new Normalisation(
                                "Weibull",
                                mean.over(l)
                                        .times(Expr.raw(ValueKind.GAMMA, l.plus(1))
                                                .over(k)
                                                .pow(root)),
                                ZERO);
                    case COMPONENTS -> new Normalisation("a power of the normal law", mean.over(sqrt(l)), mean);
                    case BOTH -> {
                        Expr spread = sqrt(l.times(2).times(log(k)));
                        Expr offset = HALF.times(log(PI.times(4)))
                                .plus(HALF.times(log(log(k))))
                                .minus(log(k).times(2));
                        yield new Normalisation(
                                "Gumbel's law for minima",
                                mean.over(spread),
                                mean.times(ONE.plus(offset.over(spread))));
                    }
                };
            case PARALLEL_OF_SERIES ->
                growing == Growing.SUBSYSTEMS
                        ? new Normalisation(
                                "Gumbel's law for maxima",
                                mean.over(l),
                                mean.over(l).times(log(k)))
                        : new Normalisation("the maximum of exponentials", mean.over(l), ZERO);
        };
    }

    public Expr survival() {
        Normalisation constants = normalisation();
        Expr shift = constants.shift.isZero() ? ZERO : Symbol.define("b", "", Symbol.Role.DEFINITION, constants.shift);
        Expr y = T.minus(shift).over(Symbol.define("a", "", Symbol.Role.DEFINITION, constants.scale));
        Expr maximum = not(decay(exp(y.negate())));
        if (arrangement == Arrangement.PARALLEL_OF_SERIES) {
            return growing == Growing.SUBSYSTEMS ? maximum : not(copies(not(decay(y)), k));
        }
        return switch (growing) {
            case SUBSYSTEMS -> decay(y.pow(l));
            case COMPONENTS -> copies(arrangement == Arrangement.SERIES_OF_PARALLELS ? maximum : normalTail(y), k);
            case BOTH -> decay(exp(y));
        };
    }
}
