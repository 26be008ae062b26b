package dev.safeform.rule;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.oneMinus;
import static dev.safeform.expr.Exprs.product;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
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
                .map(member -> Expr.raw(ValueKind.ADD, ONE, member.chance().times(x.plus(-1)))
                        .pow(member.amount()))
                .toList());
        return Expr.raw(
                NotationKind.SUM, j, m, Term.total(members), Expr.raw(NotationKind.COEFFICIENT, x, j, generating));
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
