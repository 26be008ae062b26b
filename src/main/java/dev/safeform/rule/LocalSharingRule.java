package dev.safeform.rule;

import static dev.safeform.expr.Chances.all;
import static dev.safeform.expr.Chances.decay;
import static dev.safeform.expr.Chances.degrading;
import static dev.safeform.expr.Chances.first;
import static dev.safeform.expr.Chances.not;
import static dev.safeform.expr.Chances.ratio;
import static dev.safeform.expr.Chances.series;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.select;
import static dev.safeform.expr.Exprs.share;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Local load sharing. With Rᵢ = Sᵢ(t,u+1)/Sᵢ(t,u), for u &lt; z:
 *
 * <pre>
 * S(t,u) = ∏ᵢ Sᵢ(t,u+1) + Σⱼ Wⱼ(t)·∏ᵢ Sᵢ(t/qᵢⱼ,u)        Wⱼ(t) = ∫₀ᵗ −Rⱼ′·∏_{i≠j} Rᵢ
 * </pre>
 *
 * Copies of one member have the same Wⱼ, so the sum runs over the members as they were written.
 */
public final class LocalSharingRule {
    /** The variables that q may hold, beside u. */
    public static final Expr AFFECTED = Symbol.variable("i", 0);

    public static final Expr DEGRADED = Symbol.variable("j", 0);
    public static final Expr DISTANCE = Symbol.variable("d", 0);

    private final int best;
    private final Map<Expr, Expr> names = new HashMap<>();

    public LocalSharingRule(int best) {
        this.best = best;
    }

    public Expr survival(List<Term> members, Expr q) {
        List<Term> row = Term.runs(members).stream()
                .map(member -> member.map(this::named))
                .toList();
        Expr unshared = series(row);
        if (best == 1 || q.isOne() || Term.total(row).isOne()) {
            return unshared;
        }
        List<Expr> weights = new ArrayList<>();
        Expr intact = weigh(row, weights);
        List<Term> outcomes = new ArrayList<>();
        for (int j = 0; j < row.size(); j++) {
            Interruption.check();
            outcomes.add(new Term(weights.get(j), shortened(row, j, q)));
        }
        List<Expr> byState =
                new ArrayList<>(Collections.nCopies(best - 1, degrading(better(unshared), intact, unshared, outcomes)));
        byState.add(unshared);
        return select(U, byState);
    }

    /** What is left of member i's lifetime once member j has degraded. */
    public static Expr left(Expr q, long i, long j) {
        return i == j
                ? Exprs.ONE
                : Trees.substitute(
                        q,
                        Map.of(
                                AFFECTED,
                                Exprs.number(i),
                                DEGRADED,
                                Exprs.number(j),
                                DISTANCE,
                                Exprs.number(Math.abs(i - j))));
    }

    /** A member appears at several times and states, so one that has no name and no short form is given a name. */
    private Expr named(Expr chance) {
        boolean plain = chance.is(ValueKind.SYMBOL)
                || chance.is(ChanceKind.CUSTOM)
                || chance.isNumber()
                || PowerLaw.of(chance).isPresent();
        return plain
                ? chance
                : names.computeIfAbsent(chance, key -> Symbol.safety(Integer.toString(names.size() + 1), true, key));
    }

    /** Adds the sum of Wⱼ over the copies of each member to the list, and returns ∏ Rᵢ. */
    private static Expr weigh(List<Term> row, List<Expr> weights) {
        List<Optional<PowerLaw>> laws =
                row.stream().map(member -> PowerLaw.of(member.chance())).toList();
        Optional<Expr> shape =
                PowerLaw.joined(laws).map(PowerLaw::shape).filter(common -> common.equals(better(common)));
        if (shape.isPresent()) {
            // Wⱼ = Δⱼ/ΣΔᵢ·(1 − ∏ Rᵢ), with Δᵢ = λᵢ(u+1) − λᵢ(u).
            List<Expr> steps = new ArrayList<>();
            for (Term member : row) {
                Expr rate = laws.get(steps.size()).orElseThrow().rate();
                steps.add(member.amount().times(better(rate).minus(rate)));
            }
            Expr intact = decay(sum(steps).times(T.pow(shape.get())));
            steps.forEach(step -> weights.add(
                    row.size() == 1 ? not(intact) : share(step, sum(steps)).times(not(intact))));
            return intact;
        }
        List<Term> ratios = row.stream()
                .map(member -> member.map(chance -> ratio(better(chance), chance)))
                .toList();
        Expr intact = series(ratios);
        boolean identical = row.stream()
                        .map(member -> Inliner.pieces(member.chance()))
                        .distinct()
                        .count()
                == 1;
        for (int j = 0; j < row.size(); j++) {
            Interruption.check();
            Expr count = row.get(j).amount();
            weights.add(
                    identical
                            ? count.over(Term.total(row)).times(not(intact))
                            : count.times(first(T, ratios.get(j).chance(), series(withoutOne(ratios, j)))));
        }
        return intact;
    }

    /** ∏ᵢ Sᵢ(t/qᵢⱼ,u), averaged over the copies j of one member. */
    private static Expr shortened(List<Term> row, int degraded, Expr q) {
        List<Expr> positions = List.of(AFFECTED, DEGRADED, DISTANCE);
        if (Collections.disjoint(Trees.freeVariables(q), positions)) {
            return all(List.of(
                    row.get(degraded).chance(),
                    series(withoutOne(row, degraded)).with(T, T.over(q))));
        }
        // A row inside this one has variables of its own, which these must not capture.
        int depth = 1
                + Trees.nodes(series(row), true).stream()
                        .filter(node -> node.is(ChanceKind.SHORTENED_ROW))
                        .mapToInt(node -> node.arg(Arg.AFFECTED).symbol().serial())
                        .max()
                        .orElse(0);
        Expr i = Symbol.variable("i", depth);
        Expr j = Symbol.variable("j", depth);
        Expr d = Symbol.variable("d", depth);
        Expr time = Symbol.variable("t", depth);
        Expr before = Term.total(row.subList(0, degraded));
        Expr ownQ = Trees.substitute(q, Map.of(positions.get(0), i, positions.get(1), j, positions.get(2), d));
        return new ShortenedRow(
                        i,
                        j,
                        d,
                        time,
                        T,
                        ownQ,
                        before.plus(1),
                        before.plus(row.get(degraded).amount()),
                        row.stream()
                                .map(member -> member.map(chance -> chance.with(T, time)))
                                .toList())
                .node();
    }

    private static List<Term> withoutOne(List<Term> row, int position) {
        List<Term> others = new ArrayList<>(row);
        others.set(
                position,
                new Term(row.get(position).amount().plus(-1), row.get(position).chance()));
        return others;
    }

    /** The same in the subset u + 1. */
    private static Expr better(Expr expr) {
        return expr.with(U, U.plus(1));
    }
}
