package dev.safeform.rule;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.oneMinus;
import static dev.safeform.expr.Exprs.product;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Term;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** At least m of n members are up. */
public final class VoteRule {
    private VoteRule() {}

    /** Like members: Σ_{j=0}^{n−m} C(n,j)·F^j·S^{n−j}. */
    public static Expr identical(Expr m, Expr n, Expr chance, Expr j) {
        return Expr.raw(
                NotationKind.SUM,
                j,
                ZERO,
                n.minus(m),
                product(List.of(
                        Expr.raw(NotationKind.BINOMIAL, n, j), oneMinus(chance).pow(j), chance.pow(n.minus(j)))));
    }

    /** Unlike members: the coefficients of x^m and above in ∏ (Fᵢ + Sᵢ·x). */
    public static Expr generated(Expr m, List<Term> members, Expr x, Expr j) {
        Expr generating = product(members.stream()
                .map(entry -> entry.product(
                        member -> Expr.raw(ValueKind.ADD, ONE, member.chance().times(x.plus(-1)))
                                .pow(member.amount())))
                .toList());
        return Expr.raw(
                NotationKind.SUM, j, m, Term.total(members), Expr.raw(NotationKind.COEFFICIENT, x, j, generating));
    }

    /** A family: the sum of ∏ Sᵢ^rᵢ·Fᵢ^{1−rᵢ} over the patterns of 0 and 1 with at least m ones. {@code r} is rᵢ. */
    public static Expr patterns(Expr m, Term family, Expr r) {
        return overPatterns(
                m,
                family.range(),
                r,
                family.product(member ->
                        member.chance().pow(r).times(oneMinus(member.chance()).pow(oneMinus(r)))));
    }

    /** Exponential members: E(T^order)/order! is the sum of (−1)^{k−m}·C(k − 1, m − 1)/(Σ rᵢ·λᵢ)^order, with k = Σ rᵢ. */
    public static Expr moment(Expr m, IndexRange range, Expr rate, Expr r, int order) {
        Expr k = range.sum(r, List.of());
        return overPatterns(
                m,
                range,
                r,
                product(List.of(
                        Exprs.number(-1).pow(k.minus(m)),
                        m.isOne() ? ONE : Expr.raw(NotationKind.BINOMIAL, k.plus(-1), m.plus(-1)),
                        range.sum(r.times(rate), List.of()).pow(-order))));
    }

    private static Expr overPatterns(Expr m, IndexRange range, Expr r, Expr term) {
        return Expr.raw(
                NotationKind.PATTERNS, r.with(range.index(), range.from()), r.with(range.index(), range.to()), m, term);
    }

    /** Member by member: enough[k] is the chance that at least k of those so far are up. */
    public static <V> V recurrence(int m, List<V> row, V one, V zero, Decision<V> decision) {
        List<V> enough = new ArrayList<>(Collections.nCopies(m + 1, zero));
        enough.set(0, one);
        for (int i = 0; i < row.size(); i++) {
            Interruption.check();
            for (int k = Math.min(m, i + 1); k >= Math.max(1, m - (row.size() - 1 - i)); k--) {
                enough.set(k, decision.of(row.get(i), enough.get(k - 1), enough.get(k)));
            }
        }
        return enough.get(m);
    }
}
