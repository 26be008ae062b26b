package dev.safeform.formula;

import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.algebra.ExactMoments;
import dev.safeform.algebra.Simplifier;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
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
        Optional<Expr> exact = exactMoment(States.concrete(tree, k, null), k);
        if (exact.isEmpty()) {
            Set<Symbol> valued = new LinkedHashSet<>();
            try {
                exact = exactMoment(States.concrete(tree, k, valued), k);
            } catch (Refusal countWithNoValue) {
                exact = Optional.empty();
            }
            exact.ifPresent(found -> work.counts.addAll(valued));
        }
        if (exact.isPresent()) {
            return exact.get();
        }
        work.notes.add("No closed form is known, or it is too large; this is the defining integral.");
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

    private Optional<Expr> exactMoment(Expr concrete, int u) {
        return work.withSigns(
                u, signs -> new ExactMoments(signs, work::expansion).of(Simplifier.simplify(concrete), variance));
    }

    private static Expr overTime(Expr function) {
        Expr time = Symbol.variable("t", -1);
        return Expr.raw(NotationKind.INTEGRAL, time, ZERO, INFINITY, function.with(T, time));
    }
}
