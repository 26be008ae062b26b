package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.distributedPower;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.gamma;
import static dev.safeform.expr.Exprs.isSmallWhole;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.expr.Counting;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The closed form of a sum of Erlang lifetimes whose rates differ. */
public final class PartialFractions {
    private PartialFractions() {}

    /**
     * S = Σᵢ e^{−rᵢt}·Σ_{j&lt;kᵢ} −rᵢ^{kᵢ}·g_{kᵢ−1−j}·t^j/j!, where gₙ is the coefficient of εⁿ in (ε − rᵢ)⁻¹·∏_{l≠i}
     * (r_l/(r_l − rᵢ + ε))^{k_l}. Empty if the numbers of stages are symbols, or large.
     */
    public static Optional<Expr> of(Expr phases) {
        List<Term> stages =
                phases.terms().stream().map(stage -> stage.map(x -> x.over(T))).toList();
        if (!Term.areCounted(stages)
                || !isSmallWhole(Term.total(stages))
                || stages.stream().anyMatch(stage -> stage.chance().hasTime())) {
            return Optional.empty();
        }
        List<Expr> terms = new ArrayList<>();
        for (Term stage : stages) {
            int k = (int) stage.amount().whole();
            Expr rate = stage.chance();
            List<Expr> g = inversePower(rate.negate(), 1, k);
            Expr front = rate.pow(k).negate();
            for (Term other : stages) {
                if (!other.equals(stage)) {
                    g = multiply(
                            g,
                            inversePower(
                                    other.chance().minus(rate), other.amount().whole(), k));
                    front = front.times(distributedPower(other.chance(), other.amount()));
                }
            }
            List<Expr> polynomial = new ArrayList<>();
            for (int j = 0; j < k; j++) {
                polynomial.add(ShortestForm.least(front.times(g.get(k - 1 - j)).over(gamma(number(j + 1L))))
                        .times(T.pow(j)));
            }
            terms.add(sum(polynomial).times(exp(rate.times(T).negate())));
        }
        return Optional.of(sum(terms));
    }

    /** The first coefficients of (a + ε)^{−k}. */
    private static List<Expr> inversePower(Expr a, long k, int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> number(Rational.of(Counting.binomial(k + n - 1, n)))
                        .times(n % 2 == 0 ? 1 : -1)
                        .times(distributedPower(a, number(-k - n))))
                .toList();
    }

    private static List<Expr> multiply(List<Expr> a, List<Expr> b) {
        return IntStream.range(0, a.size())
                .mapToObj(n -> sum(IntStream.rangeClosed(0, n)
                        .mapToObj(i -> a.get(i).times(b.get(n - i)))
                        .toList()))
                .toList();
    }
}
