package dev.safeform.formula;

import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.algebra.ExactMoments;
import dev.safeform.algebra.Simplifier;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.formula.notation.States;
import dev.safeform.rule.VoteRule;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The mean μ = ∫S dt or the variance σ² = 2∫t·S dt − μ², in closed form if one is known. */
record MomentFormula(Workings work, TimeFormulas functions, boolean variance) {
    Expr formula() {
        return work.byCase(functions.u(), this::inState);
    }

    private Expr inState(int k) {
        Expr tree = functions.tree();
        Expr general = States.concrete(tree, k, null);
        if (general.is(ChanceKind.UNBROKEN) && !variance) {
            Expr life = work.notation.named("S", work.notation.apply(Simplifier.simplify(general.arg(Arg.CURVE))));
            return work.notation
                    .integral("x", general.arg(Arg.PERIOD), life)
                    .over(Exprs.oneMinus(life.with(T, general.arg(Arg.PERIOD))));
        }
        Optional<Expr> exact = work.mayDivideByZero(general) ? Optional.empty() : exactMoment(general, k);
        if (exact.isEmpty() && !work.request.forCode()) {
            exact = byPatterns(general, k);
        }
        if (exact.isEmpty() && work.isWorthWritingOut()) {
            Set<Symbol> valued = new LinkedHashSet<>();
            try {
                exact = exactMoment(States.concrete(tree, k, valued), k);
            } catch (Refusal countWithNoValue) {
                exact = Optional.empty();
            }
            exact.ifPresent(found -> work.counts.addAll(valued));
        }
        if (exact.isPresent()) {
            return Shortening.least(exact.get());
        }
        work.notes.add("No closed form was found within the limits on size; this is the defining integral.");
        Expr state = functions.state();
        Expr safety = Symbol.definition("S", "", List.of(T, state), functions.compact())
                .call();
        Expr mean = overTime(safety);
        return variance
                ? overTime(T.times(safety))
                        .times(2)
                        .minus(Symbol.definition("mu", "", List.of(state), mean)
                                .call()
                                .pow(2))
                : mean;
    }

    /** At least m of a family of exponential members, or all of them in parallel. */
    private Optional<Expr> byPatterns(Expr general, int u) {
        Expr tree = general.hasIndex() ? Simplifier.simplify(general) : general;
        boolean parallel = tree.is(ChanceKind.NOT) && tree.operand().is(ChanceKind.ALL_OF);
        List<Term> members = parallel
                ? List.of(tree.operand().terms().get(0).map(Chances::not))
                : tree.is(ChanceKind.AT_LEAST) ? tree.terms() : List.of();
        if (members.size() != 1 || !members.get(0).isPlainFamily()) {
            return Optional.empty();
        }
        IndexRange range = members.get(0).range();
        Expr m = parallel ? ONE : tree.arg(Arg.THRESHOLD);
        Expr r = work.notation.pattern(range);
        return work.withSigns(
                u,
                signs -> PowerLaw.exponential(members.get(0).general().chance()).map(law -> {
                    Expr mean = VoteRule.moment(m, range, law.rate(), r, 1);
                    return variance
                            ? VoteRule.moment(m, range, law.rate(), r, 2)
                                    .times(2)
                                    .minus(mean.pow(2))
                            : mean;
                }));
    }

    private Optional<Expr> exactMoment(Expr concrete, int u) {
        return work.withSigns(
                u,
                signs -> new ExactMoments(signs, part -> work.expansion(part, u))
                        .of(Simplifier.simplify(concrete), variance));
    }

    private static Expr overTime(Expr function) {
        Expr time = Symbol.variable("t", -1);
        return Expr.raw(NotationKind.INTEGRAL, time, ZERO, INFINITY, function.with(T, time));
    }
}
