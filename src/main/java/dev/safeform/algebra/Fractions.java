package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.product;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Rational;
import dev.safeform.expr.ValueKind;
import edu.jas.arith.BigRational;
import edu.jas.poly.ExpVector;
import edu.jas.poly.GenPolynomial;
import edu.jas.poly.GenPolynomialRing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Puts parts of a value over one denominator, and factors them, in Symja's polynomial ring. Symja's own factoring in
 * several variables is a random search that may take minutes, so those factors are found by trial division: by the sums
 * that the value was written with, and by x, 1 − x and x − y. What is left in one variable goes to {@code Factor}.
 */
final class Fractions {
    private static final int MOST_TERMS = 600;
    private static final int FACTORED_DEGREE = 12;
    private static final int FACTORED_BITS = 40;

    /** A polynomial times powers of monic ones. */
    private record Product(GenPolynomial<BigRational> front, Map<GenPolynomial<BigRational>, Integer> powers) {}

    private final List<Expr> atoms;
    private final GenPolynomialRing<BigRational> ring;
    private final Set<GenPolynomial<BigRational>> divisors = new LinkedHashSet<>();
    private final Map<Expr, Product> known = new HashMap<>();

    Fractions(Expr value) {
        atoms = Symja.atoms(value);
        ring = new GenPolynomialRing<>(
                BigRational.ONE,
                IntStream.range(0, atoms.size()).mapToObj(i -> "x" + i).toArray(String[]::new));
        IntStream.range(0, atoms.size()).forEach(i -> divisors.add(variable(i)));
        for (int i = 0; i < atoms.size(); i++) {
            divisors.add(variable(i).subtract(ring.getONE()));
            for (int j = 0; j < i; j++) {
                divisors.add(variable(i).subtract(variable(j)).monic());
            }
        }
    }

    private GenPolynomial<BigRational> variable(int atom) {
        return ring.valueOf(ExpVector.create(atoms.size(), atom, 1));
    }

    /** A product of powers of sums; empty if that takes too many terms. */
    Optional<Expr> factored(Expr part) {
        try {
            Product whole = of(part);
            Expr result = number(rational(whole.front.leadingBaseCoefficient()));
            List<Expr> factors = new ArrayList<>();
            whole.powers.forEach((base, power) -> {
                Rational unit = base.getMap().values().stream()
                        .map(Fractions::rational)
                        .reduce(Rational::gcd)
                        .orElseThrow()
                        .abs();
                factors.addAll(
                        List.of(number(unit).pow(power), written(base, unit).pow(power)));
            });
            factors.sort(Comparator.comparing(Expr::hasTime).thenComparing(factor -> factor.is(ValueKind.ADD)));
            return Optional.of(result.times(product(factors)));
        } catch (Refusal outOfReach) {
            return Optional.empty();
        }
    }

    /** With a constant in front. Every factor that is found is tried on later sums. */
    private Product of(Expr node) {
        Product product = known.get(node);
        if (product == null) {
            product = rule(node);
            known.put(node, product);
        }
        return product;
    }

    private Product rule(Expr node) {
        if (!Symja.isRational(node)) {
            if (!atoms.contains(node)) {
                throw new Refusal("a power of an atom has become an atom", "");
            }
            return new Product(ring.getONE(), Map.of(variable(atoms.indexOf(node)), 1));
        }
        if (node.isNumber()) {
            return new Product(ring.getONE().multiply(fraction(node.value())), Map.of());
        }
        if (node.is(ValueKind.POW)) {
            return power(of(node.base()), (int) node.exponent().whole());
        }
        List<Product> parts = node.args().stream().map(this::of).toList();
        return node.is(ValueKind.MUL) ? parts.stream().reduce(Fractions::times).orElseThrow() : added(parts);
    }

    private Product power(Product base, int exponent) {
        Map<GenPolynomial<BigRational>, Integer> powers = new LinkedHashMap<>(base.powers);
        powers.replaceAll((factor, power) -> power * exponent);
        return new Product(
                ring.getONE()
                        .multiply(fraction(
                                rational(base.front.leadingBaseCoefficient()).pow(exponent))),
                powers);
    }

    private static Product times(Product a, Product b) {
        Map<GenPolynomial<BigRational>, Integer> powers = new LinkedHashMap<>(a.powers);
        b.powers.forEach((factor, power) -> powers.merge(factor, power, (x, y) -> x + y == 0 ? null : x + y));
        return new Product(a.front.multiply(b.front), powers);
    }

    /** The lowest power of each factor is taken out, and the rest multiplied out and factored again. */
    private Product added(List<Product> terms) {
        Map<GenPolynomial<BigRational>, Integer> common = new LinkedHashMap<>();
        terms.stream()
                .flatMap(term -> term.powers.keySet().stream())
                .distinct()
                .forEach(factor -> common.put(
                        factor,
                        terms.stream()
                                .mapToInt(term -> term.powers.getOrDefault(factor, 0))
                                .min()
                                .orElseThrow()));
        common.values().removeIf(power -> power == 0);
        Product shared = new Product(ring.getONE(), common);
        GenPolynomial<BigRational> sum = ring.getZERO();
        for (Product term : terms) {
            Product rest = times(term, power(shared, -1));
            GenPolynomial<BigRational> expanded = rest.front;
            for (Map.Entry<GenPolynomial<BigRational>, Integer> factor : rest.powers.entrySet()) {
                for (int i = 0; i < factor.getValue(); i++) {
                    Interruption.check();
                    expanded = expanded.multiply(factor.getKey());
                    if (expanded.length() + sum.length() > MOST_TERMS) {
                        throw new Refusal("too many terms to factor", "");
                    }
                }
            }
            sum = sum.sum(expanded);
        }
        return sum.isZERO() ? new Product(sum, Map.of()) : times(shared, divided(sum));
    }

    private Product divided(GenPolynomial<BigRational> sum) {
        Map<GenPolynomial<BigRational>, Integer> powers = new LinkedHashMap<>();
        GenPolynomial<BigRational> rest = sum.monic();
        for (boolean first : List.of(true, false)) {
            if (!first) {
                divisors.addAll(inOneVariable(rest));
            }
            for (GenPolynomial<BigRational> divisor : divisors) {
                for (Optional<GenPolynomial<BigRational>> left = quotient(rest, divisor);
                        left.isPresent();
                        left = quotient(rest, divisor)) {
                    rest = left.get();
                    powers.merge(divisor, 1, Integer::sum);
                }
            }
        }
        if (!rest.isConstant()) {
            divisors.add(rest);
            powers.put(rest, 1);
        }
        return new Product(ring.getONE().multiply(sum.leadingBaseCoefficient()), powers);
    }

    /** Long division by a monic divisor. It stops at the first remainder, since all of it may have millions of terms. */
    private Optional<GenPolynomial<BigRational>> quotient(
            GenPolynomial<BigRational> sum, GenPolynomial<BigRational> divisor) {
        GenPolynomial<BigRational> quotient = ring.getZERO();
        GenPolynomial<BigRational> rest = sum;
        while (!rest.isZERO()) {
            if (quotient.length() > MOST_TERMS || !rest.leadingExpVector().multipleOf(divisor.leadingExpVector())) {
                return Optional.empty();
            }
            ExpVector powers = rest.leadingExpVector().subtract(divisor.leadingExpVector());
            quotient = quotient.sum(rest.leadingBaseCoefficient(), powers);
            rest = rest.subtractMultiple(rest.leadingBaseCoefficient(), powers, divisor);
        }
        return Optional.of(quotient);
    }

    /** Symja's factors of a small polynomial in one variable. */
    private List<GenPolynomial<BigRational>> inOneVariable(GenPolynomial<BigRational> sum) {
        if (sum.isConstant()
                || sum.degreeVector().dependentVariables() > 1
                || sum.degree() < 2
                || sum.degree() > FACTORED_DEGREE
                || sum.getMap().values().stream().anyMatch(coefficient -> coefficient.bitLength() > FACTORED_BITS)) {
            return List.of();
        }
        return parts(ValueKind.MUL, new Symja().factored(written(sum, Rational.ONE))).stream()
                .map(factor -> factor.is(ValueKind.POW) ? factor.base() : factor)
                .filter(factor -> factor.is(ValueKind.ADD))
                .map(factor -> factor.args().stream()
                        .map(this::of)
                        .map(term -> term.powers.entrySet().stream()
                                .map(power -> power.getKey().power(power.getValue()))
                                .reduce(term.front, GenPolynomial::multiply))
                        .reduce(ring.getZERO(), GenPolynomial::sum)
                        .monic())
                .toList();
    }

    /** The polynomial over a unit, with low powers and early atoms first. */
    private Expr written(GenPolynomial<BigRational> polynomial, Rational unit) {
        return Exprs.sum(polynomial.getMap().entrySet().stream()
                .sorted(Comparator.comparingLong((Map.Entry<ExpVector, BigRational> term) ->
                                term.getKey().totalDeg())
                        .thenComparing(term -> term.getKey().getVal(), (a, b) -> Arrays.compare(b, a)))
                .map(term -> number(rational(term.getValue()).over(unit))
                        .times(product(IntStream.range(0, atoms.size())
                                .mapToObj(i -> atoms.get(i).pow(term.getKey().getVal(i)))
                                .sorted(Comparator.comparing(Expr::hasTime))
                                .toList())))
                .toList());
    }

    private static Rational rational(BigRational value) {
        return Rational.of(value.numerator(), value.denominator());
    }

    private static BigRational fraction(Rational value) {
        return BigRational.reduction(value.numerator(), value.denominator());
    }
}
