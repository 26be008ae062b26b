package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.distributedPower;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.log;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The mean and the variance of a lifetime in closed form. */
public record ExactMoments(Expr mean, Supplier<Expr> variance) {
    /** A harmonic sum of up to this many terms is added up. */
    private static final int SHORT_SUM = 100;

    private static final Expr INDEX = Symbol.variable("j", -1);

    /** The results that hold for any counts, if the simplified, concrete tree is one of those. */
    public static Optional<ExactMoments> known(Expr chance) {
        return switch (chance.kind()) {
            case ERLANG, GAMMA_TAIL -> rate(chance.arg(1)).map(rate -> stages(chance.arg(0), rate));
            case PHASES ->
                added(Term.of(chance, 0).stream()
                        .map(stage -> known(Expr.raw(Kind.ERLANG, stage.amount(), stage.chance())))
                        .toList());
            case CONVOLUTION ->
                chance.arg(0).equals(T)
                        ? added(chance.argsFrom(1).stream()
                                .map(ExactMoments::any)
                                .toList())
                        : Optional.empty();
            case AT_LEAST ->
                chance.args().size() == 3
                        ? orderStatistic(chance.arg(0), chance.arg(1), chance.arg(2))
                        : Optional.empty();
            case NOT ->
                chance.arg(0).is(Kind.COPIES)
                        ? orderStatistic(
                                ONE,
                                chance.arg(0).arg(1),
                                Chances.not(chance.arg(0).arg(0)))
                        : Optional.empty();
            case NORMAL_TAIL -> lognormal(chance.arg(0));
            case MIXTURE -> mixed(Term.of(chance, 0));
            default -> Optional.empty();
        };
    }

    /** A known result, or else one from the expanded form. */
    public static Optional<ExactMoments> any(Expr chance) {
        return known(chance).or(() -> {
            try {
                Expansion expansion = Expansion.of(chance);
                return expansion
                        .integral(0)
                        .map(mean -> new ExactMoments(
                                mean,
                                () -> mean.equals(INFINITY)
                                        ? mean
                                        : twice(expansion.integral(1).orElseThrow())
                                                .minus(squared(mean))));
            } catch (Refusal noExpandedForm) {
                return Optional.empty();
            }
        });
    }

    private static Expr twice(Expr value) {
        return sum(parts(Kind.ADD, value).stream().map(term -> term.times(2)).toList());
    }

    private static Expr squared(Expr value) {
        return distributedPower(value, number(2));
    }

    private static Optional<Expr> rate(Expr hazard) {
        return PowerLaw.ofHazard(hazard).filter(law -> law.shape().isOne()).map(PowerLaw::rate);
    }

    private static ExactMoments stages(Expr count, Expr rate) {
        return new ExactMoments(count.over(rate), () -> count.over(squared(rate)));
    }

    private static Optional<ExactMoments> added(List<Optional<ExactMoments>> parts) {
        List<ExactMoments> all = parts.stream().flatMap(Optional::stream).toList();
        if (all.size() < parts.size() || all.stream().anyMatch(part -> part.mean.equals(INFINITY))) {
            return Optional.empty();
        }
        return Optional.of(new ExactMoments(
                sum(all.stream().map(ExactMoments::mean).toList()),
                () -> sum(all.stream().map(part -> part.variance.get()).toList())));
    }

    private static Optional<ExactMoments> mixed(List<Term> modes) {
        List<Optional<ExactMoments>> weighted = modes.stream()
                .map(mode -> any(mode.chance())
                        .filter(own -> !own.mean.equals(INFINITY))
                        .map(own -> new ExactMoments(
                                mode.amount().times(own.mean),
                                () -> mode.amount().times(own.variance.get().plus(squared(own.mean))))))
                .toList();
        return added(weighted)
                .map(raw -> new ExactMoments(raw.mean, () -> raw.variance.get().minus(squared(raw.mean))));
    }

    /** While j of the members are up, the next one fails at the rate jλ. */
    private static Optional<ExactMoments> orderStatistic(Expr m, Expr n, Expr member) {
        Optional<Expr> rate = member.is(Kind.DECAY) ? rate(member.arg(0)) : Optional.empty();
        return rate.map(lambda -> new ExactMoments(
                harmonic(m, n, -1).over(lambda), () -> harmonic(m, n, -2).over(squared(lambda))));
    }

    private static Expr harmonic(Expr from, Expr to, int power) {
        if (from.isWhole() && to.isWhole() && to.whole() - from.whole() < SHORT_SUM) {
            return sum(IntStream.rangeClosed(0, (int) (to.whole() - from.whole()))
                    .mapToObj(i -> from.plus(i).pow(power))
                    .toList());
        }
        return Expr.raw(Kind.SUM, INDEX, from, to, INDEX.pow(power));
    }

    /** Reads z = (log t − μ)/σ. */
    private static Optional<ExactMoments> lognormal(Expr z) {
        List<Expr> terms = Tidy.summands(z);
        Expr slope = sum(terms.stream()
                .filter(Expr::hasTime)
                .map(term -> term.over(log(T)))
                .toList());
        if (slope.hasTime()) {
            return Optional.empty();
        }
        Expr mu = Tidy.value(sum(terms.stream().filter(term -> !term.hasTime()).toList())
                .negate()
                .over(slope));
        Expr spread = squared(ONE.over(slope));
        return Optional.of(new ExactMoments(
                exp(mu.plus(spread.times(HALF))),
                () -> exp(spread).plus(-1).times(exp(mu.times(2).plus(spread)))));
    }
}
