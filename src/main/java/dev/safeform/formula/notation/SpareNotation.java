package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.algebra.Convolutions;
import dev.safeform.algebra.Expansion;
import dev.safeform.algebra.PartialFractions;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.rule.StandbyRule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sums of lifetimes in ordinary notation: in partial fractions where they are exponential, and otherwise as integrals. */
record SpareNotation(Notation notation, SpareRates rates, int best) {
    /** A closed form with more terms says less than its integral. */
    private static final int MOST_TERMS = 60;

    Expr standby(Expr node, List<Term> members) {
        Expr p = notation.apply(node.arg(Arg.SWITCH));
        Term first = node.terms().get(0);
        Optional<Expr> distinct = p.isOne() && node.terms().size() == 1 && first.isFamily() && rates.differ()
                ? StandbyRule.ofDistinctRates(first, notation.index("j"))
                : Optional.empty();
        return distinct.map(notation)
                .orElseGet(() -> new RowNotation(notation, members)
                        .standby(
                                p,
                                node.terms().stream()
                                        .anyMatch(spare ->
                                                Jumps.atStart(spare.innermost().chance()))));
    }

    /** States in which rates coincide get formulas of their own. */
    Expr phases(Expr node) {
        if (Trees.hasFreeIndex(node) && !rates.differ()) {
            return convolved(node);
        }
        Map<Expr, Expr> written = new HashMap<>();
        return byState(IntStream.rangeClosed(1, best)
                .mapToObj(u -> written.computeIfAbsent(
                        rates.joined(node, u),
                        form -> form.is(ChanceKind.PHASES)
                                ? PartialFractions.of(form).map(notation).orElseGet(() -> convolved(form))
                                : notation.apply(form)))
                .toList());
    }

    private Expr byState(List<Expr> forms) {
        return notation.select(Exprs.select(U, forms));
    }

    private Expr convolved(Expr phases) {
        return phases.terms().stream()
                .map(stage -> Chances.erlang(stage.amount(), stage.chance()))
                .reduce((a, b) -> Chances.convolution(T, a, b))
                .map(this::integral)
                .orElseThrow();
    }

    Expr convolution(Expr node) {
        try {
            Map<Expr, Expansion> expansions = new HashMap<>();
            List<Expansion> forms = IntStream.rangeClosed(1, best)
                    .mapToObj(u -> expansions.computeIfAbsent(
                            Convolutions.resolved(Inliner.pieces(node), stages -> rates.joined(stages, u)),
                            Expansion::of))
                    .toList();
            return forms.stream().allMatch(form -> form.terms().size() <= MOST_TERMS)
                    ? byState(forms.stream()
                            .map(form -> notation.apply(form.toExpr()))
                            .toList())
                    : integral(node);
        } catch (Refusal notExponential) {
            return integral(node);
        }
    }

    /** The integral goes by the derivative of the first lifetime, so that is one with no jump if there is such. */
    private Expr integral(Expr node) {
        boolean swapped = Jumps.later(node.arg(Arg.EARLIER)) && !Jumps.later(node.arg(Arg.LATER));
        Expr first = node.arg(swapped ? Arg.LATER : Arg.EARLIER);
        Expr second = node.arg(swapped ? Arg.EARLIER : Arg.LATER);
        notation.requireDerivative(first);
        return integral(
                        notation,
                        notation.named("G", notation.apply(first)),
                        notation.named("G", notation.apply(second)),
                        Jumps.atStart(first))
                .with(T, notation.apply(node.at()));
    }

    /** G(t) − ∫₀ᵗ G′(a)·S(t − a) da, and a term for a first lifetime that may be 0. */
    static Expr integral(Notation notation, Expr earlier, Expr later, boolean atom) {
        Expr a = notation.variable("a");
        Expr flow = earlier.hasTime()
                ? Expr.raw(
                        NotationKind.INTEGRAL,
                        a,
                        ZERO,
                        T,
                        Expr.raw(NotationKind.DERIVATIVE, earlier).with(T, a).times(later.with(T, T.minus(a))))
                : ZERO;
        return earlier.minus(flow)
                .plus(atom ? Exprs.oneMinus(earlier.with(T, ZERO)).times(later) : ZERO);
    }
}
