package dev.safeform.formula;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.select;

import dev.safeform.algebra.Expansion;
import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Simplifier;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * S, F = 1 − S, f = −∂S/∂t and λ = f/S.
 *
 * @param tree S in the state u
 * @param u 0 for a symbolic state
 */
record TimeFormulas(Workings work, Expr tree, int u) {
    Expr state() {
        return u == 0 ? U : number(u);
    }

    Expr safety() {
        return work.request.expanded() ? expanded(expansion -> expansion) : compact();
    }

    Expr compact() {
        // Code has no recurrence over spares, so it takes them one by one.
        Expr whole = work.request.forCode() && RowNotation.hasFamilyOfSpares(tree)
                ? Specialiser.writtenOut(tree, u, work.counts)
                : tree;
        Set<Symbol> fixed = work.request.forCode() ? RowNotation.recurrenceCounts(whole) : Set.of();
        work.counts.addAll(fixed);
        return Pieces.unwrapped(
                work.notation.apply(Simplifier.simplify(fixed.isEmpty() ? whole : Specialiser.with(whole, fixed))));
    }

    Expr distribution() {
        if (work.request.expanded()) {
            return expanded(Expansion::complement);
        }
        Expr safety = compact();
        return safety.is(ValueKind.SELECT)
                ? select(
                        safety.index(),
                        safety.entries().stream().map(Exprs::oneMinus).toList())
                : Exprs.oneMinus(safety);
    }

    Expr density() {
        return work.request.expanded()
                ? expanded(Expansion::density)
                : ShortestForm.value(
                        Derivatives.negated(work.notation.derivatives().of(compact())));
    }

    Expr intensity() {
        Expr safety = safety();
        if (safety.isZero()) {
            throw new Refusal(
                    "the system has failed from the start, so it has no intensity", "its safety function is 0");
        }
        Expr density = density();
        Expr quotient = safety.is(ValueKind.SELECT) ? density : ShortestForm.value(density.over(safety));
        if (!safety.is(ValueKind.SELECT)
                && Trees.size(quotient, 1000) < Math.min(1000, Trees.size(density, 1000) + 12)) {
            return quotient;
        }
        List<Expr> formals = List.of(T, state());
        return Symbol.definition("f", "", formals, density)
                .call()
                .over(Symbol.definition("S", "", formals, safety).call());
    }

    private Expr expanded(UnaryOperator<Expansion> change) {
        return work.byCase(
                u,
                k -> work.notation.apply(change.apply(work.expansion(States.concrete(tree, k, work.counts)))
                        .toExpr()));
    }
}
