package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.PI;
import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.distributedPower;
import static dev.safeform.expr.Exprs.gamma;
import static dev.safeform.expr.Exprs.isSmallWhole;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sqrt;
import static dev.safeform.expr.Exprs.sum;
import static dev.safeform.expr.Exprs.withoutCoefficient;

import dev.safeform.algebra.Expansion.Summand;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.PowerLaw;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Integrates (extra + 1)·t^extra times an expanded safety function from 0 to ∞. With s = k + extra + 1, a term gives ∫ t^{s−1}·
 * exp(−b·t^β) = sign(β)·Γ(1 + s/β)/(s·b^{s/β}).
 *
 * <p>Terms that do not decay may still cancel, as in 1 − exp(−t⁻³). So only the tail of the whole sum tells whether the
 * integral is finite. If it is, it is the sum of Hadamard's finite parts: the formula above, and 0 for a bare power.
 */
final class TermIntegrals {
    private static final int LONGEST_SERIES = 30;

    private enum Tail {
        CONVERGES,
        DIVERGES,
        UNKNOWN
    }

    private final List<Summand> terms;
    private final int extra;
    private final Signs signs;
    private final Map<Expr, Integer> shapes = new HashMap<>();

    private TermIntegrals(List<Summand> terms, int extra, Signs signs) {
        this.terms = terms;
        this.extra = extra;
        this.signs = signs;
    }

    /** The integral, which may be ∞; empty if these rules cannot show what it is. */
    static Optional<Expr> of(Expansion expansion, int extra, Signs signs) {
        TermIntegrals integrals = new TermIntegrals(expansion.terms(), extra, signs);
        return switch (integrals.tail()) {
            case CONVERGES -> integrals.finiteParts();
            case DIVERGES -> Optional.of(INFINITY);
            case UNKNOWN -> Optional.empty();
        };
    }

    private int shapeSign(PowerLaw law) {
        return shapes.computeIfAbsent(law.shape(), signs::ofNonzero);
    }

    private Expr exponent(Summand term) {
        return term.power().plus(extra + 1L);
    }

    /** Writes the terms that do not decay as a series in t. It diverges if a power from t⁻¹ up is left over. */
    private Tail tail() {
        if (terms.stream().allMatch(term -> term.laws().stream().anyMatch(law -> shapeSign(law) > 0))) {
            return Tail.CONVERGES;
        }
        Map<Expr, List<Expr>> byPower = new LinkedHashMap<>();
        for (Summand term : terms) {
            Interruption.check();
            List<PowerLaw> laws = term.laws().stream()
                    .filter(law -> !signs.valued(law.rate()).isZero())
                    .toList();
            // A guess is not enough here: 1 − exp(−t^b) has a finite mean for most valid b.
            if (laws.stream()
                    .anyMatch(law -> !signs.isNotNegative(law.shape())
                            && signs.of(law.shape()).isEmpty())) {
                return Tail.UNKNOWN;
            }
            if (laws.stream().anyMatch(law -> shapeSign(law) > 0)) {
                continue;
            }
            if (laws.size() > 1 || laws.size() < term.laws().size() || !addSeries(term, byPower)) {
                return Tail.UNKNOWN;
            }
        }
        Tail tail = Tail.CONVERGES;
        for (List<Expr> coefficients : byPower.values()) {
            OptionalInt sign = signs.of(sum(coefficients));
            if (sign.orElse(0) != 0) {
                return Tail.DIVERGES;
            }
            tail = sign.isEmpty() ? Tail.UNKNOWN : tail;
        }
        return tail;
    }

    /** a·t^k·exp(−b·t^β) = Σ a·(−b)ⁿ/n!·t^{k + nβ}, as far as it is not integrable. False if that is not known. */
    private boolean addSeries(Summand term, Map<Expr, List<Expr>> byPower) {
        Expr s = exponent(term);
        Expr coefficient = term.coefficient();
        for (int n = 1; n <= LONGEST_SERIES; n++) {
            OptionalInt sign = signs.of(s);
            if (sign.orElse(-1) < 0) {
                return sign.isPresent();
            }
            byPower.computeIfAbsent(signs.valued(s), power -> new ArrayList<>()).add(coefficient);
            if (term.laws().isEmpty()) {
                return true;
            }
            s = s.plus(term.laws().get(0).shape());
            coefficient = coefficient.times(term.laws().get(0).rate()).over(number(-n));
        }
        return false;
    }

    private Optional<Expr> finiteParts() {
        Map<Expr, List<Expr>> byGamma = new LinkedHashMap<>();
        for (Summand term : terms) {
            Interruption.check();
            if (term.laws().isEmpty()) {
                continue;
            }
            PowerLaw law = term.laws().get(0);
            Expr s = exponent(term);
            if (term.laws().size() > 1 || shapeSign(law) == 0 || signs.ofNonzero(s) <= 0) {
                return Optional.empty();
            }
            Expr ratio = s.over(law.shape());
            // Γ has poles from 0 down.
            if (shapeSign(law) < 0 && signs.ofNonzero(s.plus(law.shape())) >= 0) {
                return Optional.empty();
            }
            // Γ(1 + s)/s is (s − 1)!, which cancels against the j! of a sum over stages.
            Expr gamma =
                    s.hasIndex() && law.shape().isOne() ? s.times(Exprs.factorial(s.plus(-1))) : gammaOfNext(ratio);
            byGamma.computeIfAbsent(withoutCoefficient(gamma), key -> new ArrayList<>())
                    .add(product(List.of(
                            number(coefficient(gamma)).times(shapeSign(law) * (extra + 1L)),
                            term.coefficient(),
                            ONE.over(s),
                            signs.withoutNeedlessBars(distributedPower(law.rate(), ratio.negate())))));
        }
        return Optional.of(sum(byGamma.entrySet().stream()
                .map(group -> group.getKey().times(sum(group.getValue())))
                .toList()));
    }

    /** Γ(1 + x), with √π for half a whole number. */
    private static Expr gammaOfNext(Expr x) {
        if (x.isNumber() && !x.isWhole() && isSmallWhole(x.times(2))) {
            return x.times(x.equals(HALF) ? sqrt(PI) : gammaOfNext(x.plus(-1)));
        }
        return gamma(x.plus(1));
    }
}
