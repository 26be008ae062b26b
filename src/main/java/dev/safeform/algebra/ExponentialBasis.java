package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;
import static dev.safeform.expr.Exprs.withoutCoefficient;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Exponentials as powers of a few independent ones, which is how Symja can see that exp(−2x) is exp(−x)², and back. */
final class ExponentialBasis {
    /** A larger multiple of a rate is not taken for a power. */
    private static final int LARGEST_MULTIPLE = 24;

    private ExponentialBasis() {}

    /** The value with each exponential among its atoms as a product of whole powers. */
    static Expr split(Expr value) {
        List<Expr> exponentials = Symja.atoms(value).stream()
                .filter(atom -> atom.is(ValueKind.EXP))
                .toList();
        // By the part of a term that is no number: its coefficient in each exponent.
        Map<Expr, List<Rational>> terms = new LinkedHashMap<>();
        for (int i = 0; i < exponentials.size(); i++) {
            for (Expr term : ShortestForm.summands(exponentials.get(i).operand())) {
                terms.computeIfAbsent(
                                withoutCoefficient(term),
                                key -> new ArrayList<>(Collections.nCopies(exponentials.size(), Rational.ZERO)))
                        .set(i, coefficient(term));
            }
        }
        // Terms that always come in the same multiples make one exponential.
        Map<List<Rational>, Expr> bases = new LinkedHashMap<>();
        terms.forEach((term, sizes) -> {
            List<Rational> present =
                    sizes.stream().filter(size -> size.signum() != 0).distinct().toList();
            Rational unit = present.stream()
                    .reduce(Rational::gcd)
                    .orElse(Rational.ONE)
                    .abs()
                    .times(Rational.of(present.isEmpty() ? 1 : present.get(0).signum()));
            if (present.stream().allMatch(size -> size.over(unit).abs().toDouble() <= LARGEST_MULTIPLE)) {
                bases.merge(
                        sizes.stream().map(size -> size.over(unit)).toList(),
                        number(unit).times(term),
                        Expr::plus);
            } else {
                present.forEach(own -> bases.merge(
                        sizes.stream()
                                .map(size -> size.equals(own) ? Rational.ONE : Rational.ZERO)
                                .toList(),
                        number(own).times(term),
                        Expr::plus));
            }
        });
        return Symja.mapAtoms(
                value,
                atom -> !atom.is(ValueKind.EXP)
                        ? atom
                        : product(bases.entrySet().stream()
                                .map(base -> exp(base.getValue())
                                        .pow(number(base.getKey().get(exponentials.indexOf(atom)))))
                                .toList()));
    }

    /** The value with the exponentials of each product as one. */
    static Expr joined(Expr value) {
        if (value.is(ValueKind.ADD)) {
            List<Expr> terms =
                    value.args().stream().map(ExponentialBasis::joined).toList();
            return terms.equals(value.args()) ? value : sum(terms);
        }
        List<Expr> factors = new ArrayList<>();
        List<Expr> exponents = new ArrayList<>();
        int place = 0;
        for (Expr factor : parts(ValueKind.MUL, value)) {
            Expr base = factor.is(ValueKind.POW) ? factor.base() : factor;
            Expr power = factor.is(ValueKind.POW) ? factor.exponent() : ONE;
            if (base.is(ValueKind.EXP)) {
                place = exponents.isEmpty() ? factors.size() : place;
                exponents.add(power.times(base.operand()));
            } else {
                factors.add(
                        Symja.isRational(base) && !base.isNumber()
                                ? joined(base).pow(power)
                                : factor);
            }
        }
        if (!exponents.isEmpty()) {
            Expr lone = exp(exponents.get(0));
            factors.add(
                    place,
                    exponents.size() == 1 && parts(ValueKind.MUL, value).contains(lone)
                            ? lone
                            : exp(ShortestForm.value(sum(
                                            exponents.stream().map(Expr::negate).toList()))
                                    .times(-1)));
        }
        factors.sort(Comparator.comparing(Expr::hasTime));
        return factors.equals(parts(ValueKind.MUL, value)) ? value : product(factors);
    }
}
