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
import dev.safeform.expr.IndexRange;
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
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Local load sharing. With Rᵢ = Sᵢ(t,u+1)/Sᵢ(t,u), for u &lt; z:
 *
 * <pre>
 * S(t,u) = ∏ᵢ Sᵢ(t,u+1) + Σⱼ Wⱼ(t)·∏ᵢ Sᵢ(t/qᵢⱼ,u)        Wⱼ(t) = ∫₀ᵗ −Rⱼ′·∏_{i≠j} Rᵢ
 * </pre>
 *
 * Copies of one member have the same Wⱼ, so the sum runs over the members as they were written. A family in the row must be a plain one.
 */
public final class LocalSharingRule {
    /** The variables that q may hold, beside u. */
    public static final Expr AFFECTED = Symbol.variable("i", 0);

    public static final Expr DEGRADED = Symbol.variable("j", 0);
    public static final Expr DISTANCE = Symbol.variable("d", 0);

    /** Above the serial numbers of a model's own indices. */
    private static final int OWN_SERIALS = 100_000_000;

    private static final Expr COPY = Symbol.index("i", OWN_SERIALS);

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
        List<Term> cases = Term.hasFamily(row)
                ? row.stream().map(LocalSharingRule::byPosition).toList()
                : row;
        Weights weights = weights(cases);
        Expr intact = weights.intact;
        List<Term> outcomes = new ArrayList<>();
        for (int j = 0; j < row.size(); j++) {
            Interruption.check();
            Term outcome = new Term(
                    weights.of.apply(j), Term.hasFamily(cases) ? shortenedFamilies(cases, j, q) : shortened(row, j, q));
            IndexRange range = cases.get(j).isFamily() ? cases.get(j).range() : null;
            outcomes.add(
                    range == null
                            ? outcome
                            : new IndexRange(degraded(range), range.from(), range.to()).family(outcome, List.of()));
        }
        List<Expr> byState =
                new ArrayList<>(Collections.nCopies(best - 1, degrading(better(unshared), intact, unshared, outcomes)));
        byState.add(unshared);
        return select(U, byState);
    }

    /** Whether q is a table that was written for one number of members. */
    public static boolean isMatrix(Expr q) {
        return Trees.nodes(q, symbol -> !symbol.isIndexed()).stream()
                .anyMatch(node ->
                        node.is(ValueKind.SELECT) && List.of(AFFECTED, DEGRADED).contains(node.index()));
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

    /** ∏ Rᵢ, and for each entry of the row the sum of Wⱼ over its copies, or for a family Wⱼ itself. */
    private record Weights(Expr intact, IntFunction<Expr> of) {}

    private static Weights weights(List<Term> row) {
        Optional<PowerLaw> whole = PowerLaw.joined(row.stream()
                        .map(entry -> PowerLaw.of(series(List.of(entry))))
                        .toList())
                .filter(law -> law.shape().equals(better(law.shape())));
        if (whole.isPresent()) {
            // Wⱼ = Δⱼ/ΣΔᵢ·(1 − ∏ Rᵢ), with Δᵢ = λᵢ(u+1) − λᵢ(u).
            Function<Term, Expr> step = member -> {
                Expr rate = PowerLaw.of(member.chance()).orElseThrow().rate();
                return member.amount().times(better(rate).minus(rate));
            };
            Expr steps = sum(row.stream().map(entry -> entry.sum(step)).toList());
            Expr intact = decay(steps.times(T.pow(whole.get().shape())));
            return new Weights(
                    intact,
                    j -> row.size() == 1 && !Term.hasFamily(row)
                            ? not(intact)
                            : share(step.apply(degraded(row.get(j))), steps).times(not(intact)));
        }
        List<Term> ratios = row.stream()
                .map(member -> member.map(chance -> {
                    Expr ratio = ratio(better(chance), chance);
                    // One name serves both the member that degrades and the others.
                    return member.isFamily() && !ratio.isNumber()
                            ? Symbol.define("R", "", Symbol.Role.DEFINITION, ratio)
                            : ratio;
                }))
                .toList();
        Expr intact = series(ratios);
        boolean identical = !Term.hasFamily(row)
                && row.stream()
                                .map(member -> Inliner.pieces(member.chance()))
                                .distinct()
                                .count()
                        == 1;
        return new Weights(intact, j -> {
            Term one = degraded(ratios.get(j));
            return identical
                    ? one.amount().over(Term.total(row)).times(not(intact))
                    : one.amount().times(first(T, one.chance(), series(withoutOne(ratios, j))));
        });
    }

    /** Beside a family, copies become one too, so that each has a position. */
    private static Term byPosition(Term member) {
        return member.isFamily() || member.amount().isOne()
                ? member
                : new IndexRange(COPY, Exprs.ONE, member.amount())
                        .family(new Term(Exprs.ONE, member.chance()), List.of());
    }

    /** The index of the member of a family that has degraded. */
    private static Expr degraded(IndexRange range) {
        return Symbol.index("j", range.index().symbol().serial() + OWN_SERIALS);
    }

    private static Term degraded(Term entry) {
        return entry.isFamily()
                ? entry.general().map(chance -> chance.with(entry.range().index(), degraded(entry.range())))
                : entry;
    }

    /** Sⱼ(t,u)·∏_{i≠j} Sᵢ(t/qᵢⱼ,u), in a row of families and single members. */
    private static Expr shortenedFamilies(List<Term> row, int degraded, Expr q) {
        Term own = row.get(degraded);
        Expr j = own.isFamily()
                ? position(row, degraded).with(own.range().index(), degraded(own.range()))
                : position(row, degraded);
        List<Term> others = withoutOne(row, degraded);
        return all(List.of(
                degraded(own).chance(),
                series(IntStream.range(0, row.size())
                        .filter(at -> !others.get(at).amount().isZero())
                        .mapToObj(at -> {
                            Expr i = position(row, at);
                            Expr left = Trees.substitute(
                                    q, Map.of(AFFECTED, i, DEGRADED, j, DISTANCE, Exprs.abs(i.minus(j))));
                            return others.get(at).map(chance -> chance.with(T, T.over(left)));
                        })
                        .toList())));
    }

    /** The place in the row of an entry, or of a family's member for any value of its index. */
    private static Expr position(List<Term> row, int entry) {
        Term own = row.get(entry);
        return Term.total(row.subList(0, entry))
                .plus(own.isFamily() ? own.range().index().minus(own.range().from()) : Exprs.ZERO)
                .plus(1);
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
        Term own = row.get(position);
        others.set(
                position,
                own.isFamily()
                        ? own.range().family(own.general(), List.of(degraded(own.range())))
                        : new Term(own.amount().plus(-1), own.chance()));
        return others;
    }

    /** The same in the subset u + 1. */
    private static Expr better(Expr expr) {
        return expr.with(U, U.plus(1));
    }

    public static boolean isByPosition(Expr q) {
        return Trees.contains(q, AFFECTED) || Trees.contains(q, DEGRADED);
    }

    /** The distance up to which a check of q covers a row of this size. */
    public static long farthestChecked(Expr q, long size) {
        return isByPosition(q)
                ? size
                : Math.min(size, ShortenedRow.reach(q, DISTANCE).orElse(size) + 2);
    }
}
