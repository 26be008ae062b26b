package dev.safeform.rule;

import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.oneMinus;
import static dev.safeform.expr.Exprs.product;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** No m neighbours in a row of n are all down. */
public final class ConsecutiveRule {
    private ConsecutiveRule() {}

    /** Cₙ = Σ_{j&lt;m} S_{n−j}·C_{n−j−1}·∏_{i&gt;n−j} Fᵢ, with Cₙ = 1 for n &lt; m. */
    public static <V> V recurrence(int m, List<V> row, V one, V zero, Decision<V> decision) {
        List<V> survives = new ArrayList<>(Collections.nCopies(m, one));
        for (int n = m; n <= row.size(); n++) {
            V sum = zero;
            for (int j = m - 1; j >= 0; j--) {
                sum = decision.of(row.get(n - j - 1), survives.get(n - j - 1), sum);
            }
            survives.add(sum);
        }
        return survives.get(row.size());
    }

    /** Like members, in Uspensky's closed form: A(n) − F^m·A(n − m). {@code indices} gives new variables. */
    public static Expr identical(Expr m, Expr n, Expr chance, Supplier<Expr> indices) {
        Expr run = oneMinus(chance).pow(m);
        return alternating(n, m, chance.times(run), indices.get())
                .minus(run.times(alternating(n.minus(m), m, chance.times(run), indices.get())));
    }

    /** A(n) = Σ_{j ≤ n/(m+1)} (−1)^j·C(n − j·m, j)·x^j. */
    private static Expr alternating(Expr n, Expr m, Expr x, Expr j) {
        Expr term =
                product(List.of(number(-1).pow(j), Expr.raw(NotationKind.BINOMIAL, n.minus(j.times(m)), j), x.pow(j)));
        return Expr.raw(NotationKind.SUM, j, ZERO, Exprs.floor(n.over(m.plus(1))), term);
    }
}
