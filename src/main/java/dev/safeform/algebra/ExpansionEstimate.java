package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.power;
import static dev.safeform.expr.Exprs.withoutCoefficient;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Rational;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A dry run of an expansion. It bounds the number of terms and the work, refuses if either is too large, and notes
 * which atoms and exponentials the polynomial ring will need.
 */
final class ExpansionEstimate implements Ring<ExpansionEstimate.Bound> {
    /** About two seconds of multiplying short integers. */
    private static final double MOST_WORK = 8e6;

    private static final double WORD_BITS = 256;

    /** The lowest and the highest exponent of a variable. */
    record Degrees(double low, double high) {
        static final Degrees NONE = new Degrees(0, 0);
    }

    /**
     * At most this many terms, with coefficients of this many bits.
     *
     * @param degrees by atom, and by exponential as it was written
     * @param rates by the non-numeric part of a term in an exponent
     */
    record Bound(double terms, double bits, Map<Expr, Degrees> degrees, Map<Expr, Degrees> rates) {}

    private final Set<Expr> atoms = new LinkedHashSet<>();
    private final Map<Expr, List<Expr>> exponents = new LinkedHashMap<>();
    private final Map<Expr, Rational> units = new LinkedHashMap<>();
    private double work;

    Set<Expr> atoms() {
        return atoms;
    }

    /** The terms of each exponent. */
    Map<Expr, List<Expr>> exponents() {
        return exponents;
    }

    /** The greatest common divisor of the numbers in front of a term of an exponent. */
    Rational unit(Expr term) {
        return Objects.requireNonNull(units.get(withoutCoefficient(term)));
    }

    @Override
    public Bound monomial(Expr value) {
        Expr atom = withoutCoefficient(value);
        if (!atom.isOne()) {
            atoms.add(atom);
        }
        return new Bound(
                value.isZero() ? 0 : 1,
                coefficient(value).digits() * 3.3 - 1,
                atom.isOne() ? Map.of() : Map.of(atom, new Degrees(1, 1)),
                Map.of());
    }

    @Override
    public Bound decay(Expr hazard) {
        Map<Expr, Degrees> rates = new HashMap<>();
        for (Expr term : exponents.computeIfAbsent(hazard, ShortestForm::summands)) {
            if (PowerLaw.ofHazard(term).isEmpty()) {
                throw Multiplier.noSuchForm();
            }
            Rational size = coefficient(term);
            units.merge(withoutCoefficient(term), size.abs(), Rational::gcd);
            rates.put(withoutCoefficient(term), new Degrees(size.toDouble(), size.toDouble()));
        }
        return new Bound(1, 0, Map.of(Expr.raw(ChanceKind.DECAY, hazard), new Degrees(1, 1)), rates);
    }

    @Override
    public Bound add(Bound a, Bound b) {
        if (a.terms == 0 || b.terms == 0) {
            return a.terms == 0 ? b : a;
        }
        return bound(
                a.terms + b.terms,
                Math.max(a.bits, b.bits) + 1,
                a,
                b,
                (x, y) -> new Degrees(Math.min(x.low, y.low), Math.max(x.high, y.high)));
    }

    @Override
    public Bound multiply(Bound a, Bound b) {
        return bound(a.terms * b.terms, a.bits + b.bits, a, b, (x, y) -> new Degrees(x.low + y.low, x.high + y.high));
    }

    /** A power of two terms has one more term than its exponent, and likewise for more. */
    @Override
    public Bound power(Bound base, long exponent) {
        Bound power = Ring.super.power(base, exponent);
        double choices = 1;
        for (int i = 1; i < base.terms && choices < power.terms; i++) {
            choices *= (double) (exponent + i) / i;
        }
        return new Bound(Math.min(power.terms, Math.rint(choices)), power.bits, power.degrees, power.rates);
    }

    /** The terms are also no more than the points of a box of exponents, whichever way exponentials are counted. */
    private Bound bound(double terms, double bits, Bound a, Bound b, BinaryOperator<Degrees> join) {
        Interruption.check();
        Map<Expr, Degrees> degrees = joined(a.degrees, b.degrees, join);
        Map<Expr, Degrees> rates = joined(a.rates, b.rates, join);
        double byAtom = 1;
        double asWritten = 1;
        double byRate = 1;
        for (Map.Entry<Expr, Degrees> degree : degrees.entrySet()) {
            double width = degree.getValue().high - degree.getValue().low + 1;
            asWritten *= degree.getKey().is(ChanceKind.DECAY) ? width : 1;
            byAtom *= degree.getKey().is(ChanceKind.DECAY) ? 1 : width;
        }
        for (Map.Entry<Expr, Degrees> rate : rates.entrySet()) {
            byRate *= Math.rint((rate.getValue().high - rate.getValue().low)
                            / unit(rate.getKey()).toDouble())
                    + 1;
        }
        double bounded = Math.min(terms, byAtom * Math.min(asWritten, byRate));
        work += (terms + degrees.size()) * (1 + bits / WORD_BITS) * (1 + degrees.size() / 16.0);
        Limit.EXPANDED_TERMS.check(bounded, "use --form compact");
        if (work > MOST_WORK) {
            throw new Refusal(
                    "past the limit on the work of an expansion: too many terms with too many digits",
                    "use --form compact");
        }
        return new Bound(bounded, bits, degrees, rates);
    }

    private static Map<Expr, Degrees> joined(Map<Expr, Degrees> a, Map<Expr, Degrees> b, BinaryOperator<Degrees> join) {
        return Stream.concat(a.keySet().stream(), b.keySet().stream())
                .distinct()
                .collect(Collectors.toMap(
                        key -> key,
                        key -> join.apply(a.getOrDefault(key, Degrees.NONE), b.getOrDefault(key, Degrees.NONE))));
    }
}
