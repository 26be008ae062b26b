package dev.safeform.formula;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.select;

import dev.safeform.algebra.Expansion;
import dev.safeform.algebra.FiniteSums;
import dev.safeform.algebra.Length;
import dev.safeform.algebra.Simplifier;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.notation.Derivatives;
import dev.safeform.formula.notation.Notation;
import dev.safeform.formula.notation.RowNotation;
import dev.safeform.formula.notation.Specialiser;
import dev.safeform.formula.notation.States;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * S, F = 1 − S, f = −∂S/∂t and λ = f/S.
 *
 * @param tree S in the state u
 * @param u 0 for a symbolic state
 */
record TimeFormulas(Workings work, Expr tree, int u) {
    /** A longer quotient is written f/S. */
    private static final int ONE_LINE = 24;

    Expr state() {
        return u == 0 ? U : number(u);
    }

    Expr safety() {
        return work.request.expanded() ? expanded(Request.Topic.SAFETY) : compact();
    }

    Expr compact() {
        return compact(UnaryOperator.identity());
    }

    private Expr compact(
            UnaryOperator<Expr> before) { // Code has no recurrence over spares, so it takes them one by one.
        Expr whole = work.request.forCode() && RowNotation.hasFamilyOfSpares(tree)
                ? Specialiser.writtenOut(tree, u, work.counts)
                : tree;
        Set<Symbol> fixed = work.request.forCode() ? RowNotation.recurrenceCounts(whole) : Set.of();
        work.counts.addAll(fixed);
        return Pieces.unwrapped(work.notation.apply(
                before.apply(Simplifier.simplify(fixed.isEmpty() ? whole : Specialiser.with(whole, fixed)))));
    }

    Expr distribution() {
        if (work.request.expanded()) {
            return expanded(Request.Topic.DISTRIBUTION);
        }
        Expr safety = compact();
        return safety.is(ValueKind.SELECT)
                ? select(
                        safety.index(),
                        safety.entries().stream().map(Exprs::oneMinus).toList())
                : Exprs.oneMinus(safety);
    }

    /** An exponential's derivative holds it again, which only shows once it is written in place. */
    private Expr differentiable() {
        return Shortening.inlining(
                Shortening.withoutSteps(compact(Shortening::withoutMinorNames)),
                symbol -> symbol.name().equals(Notation.COMMON_LAW)
                        && symbol.role() == Symbol.Role.UNIT
                        && Objects.requireNonNull(symbol.body()).is(ValueKind.EXP));
    }

    Expr density() {
        return work.request.expanded() ? expanded(Request.Topic.DENSITY) : density(differentiable());
    }

    private Expr density(Expr safety) {
        return Derivatives.negated(work.notation.derivatives().of(safety));
    }

    Expr intensity() {
        Expr safety = work.request.expanded() ? safety() : differentiable();
        if (safety.isZero()) {
            throw new Refusal(
                    "the system has failed from the start, so it has no intensity", "its safety function is 0");
        }
        Expr density = work.request.expanded() ? density() : density(safety);
        if (!safety.is(ValueKind.SELECT)) {
            Expr quotient = Shortening.least(density.over(safety));
            if (Length.of(quotient) <= Math.max(ONE_LINE, Length.of(Shortening.least(density)))) {
                return quotient;
            }
        }
        List<Expr> formals = List.of(T, state());
        return Symbol.definition("f", "", formals, density)
                .call()
                .over(Symbol.definition("S", "", formals, safety).call());
    }

    /** Counts take their values. Where one has none, or the terms would be too many, it is a sum over an index. */
    private Expr expanded(Request.Topic topic) {
        return work.byCase(u, k -> {
            Set<Symbol> counts = new LinkedHashSet<>();
            try {
                Expr written = terms(work.expansion(States.concrete(tree, k, counts), k), topic);
                work.counts.addAll(counts);
                return work.notation.apply(written);
            } catch (Refusal notWrittenOut) {
                Expr general = Simplifier.simplify(States.concrete(tree, k, null));
                Expr sum = work.withSigns(k, signs -> {
                            try {
                                return new FiniteSums(signs, part -> work.expansion(part, k), Long.MAX_VALUE)
                                        .linear(
                                                general,
                                                part -> Optional.empty(),
                                                part -> Optional.of(
                                                        topic == Request.Topic.DENSITY
                                                                ? part.density().toExpr()
                                                                : part.toExpr()));
                            } catch (Refusal noSum) {
                                return Optional.empty();
                            }
                        })
                        .filter(found -> !work.mayDivideByZero(States.concrete(tree, k, null)))
                        .orElseThrow(() -> notWrittenOut);
                return topic == Request.Topic.DISTRIBUTION ? Exprs.oneMinus(sum) : sum;
            }
        });
    }

    private static Expr terms(Expansion safety, Request.Topic topic) {
        return (topic == Request.Topic.DENSITY
                        ? safety.density()
                        : topic == Request.Topic.DISTRIBUTION ? safety.complement() : safety)
                .toExpr();
    }
}
