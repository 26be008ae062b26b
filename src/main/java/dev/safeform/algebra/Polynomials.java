package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.distributedPower;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;
import static dev.safeform.expr.Exprs.withoutCoefficient;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IInteger;
import org.matheclipse.core.polynomials.longexponent.ExpVectorLong;
import org.matheclipse.core.polynomials.longexponent.ExprPolynomial;
import org.matheclipse.core.polynomials.longexponent.ExprPolynomialRing;

/**
 * Symja's polynomial ring, with one variable for each atom and each independent exponential. Denominators are kept
 * apart, since integers multiply far faster than fractions.
 */
final class Polynomials implements Ring<Polynomials.Quotient> {
    /** Rates that are larger multiples of their common unit get variables of their own, so that exponents fit a long. */
    private static final double LARGEST_MULTIPLE = 1e7;

    /** An integer polynomial over an integer. */
    record Quotient(ExprPolynomial numerator, BigInteger denominator) {}

    private final ExpansionEstimate estimate;
    private final List<Expr> atoms;
    private final List<Expr> hazards;
    private final ExprPolynomialRing ring;

    Polynomials(ExpansionEstimate estimate) {
        new Symja();
        this.estimate = estimate;
        this.atoms = List.copyOf(estimate.atoms());
        this.hazards = estimate.exponents().values().stream()
                .flatMap(List::stream)
                .map(this::variable)
                .distinct()
                .toList();
        this.ring = new ExprPolynomialRing(F.List(IntStream.rangeClosed(0, atoms.size() + hazards.size())
                .mapToObj(Symja::dummy)
                .toArray(IExpr[]::new)));
    }

    private Expr variable(Expr term) {
        Rational unit = estimate.unit(term);
        return coefficient(term).abs().over(unit).toDouble() > LARGEST_MULTIPLE
                ? term
                : number(unit).times(withoutCoefficient(term));
    }

    @Override
    public Quotient monomial(Expr value) {
        long[] exponents = new long[ring.nvar];
        int atom = atoms.indexOf(withoutCoefficient(value));
        if (atom >= 0) {
            exponents[atom] = 1;
        }
        return new Quotient(
                new ExprPolynomial(ring, F.ZZ(coefficient(value).numerator()), new ExpVectorLong(exponents)),
                coefficient(value).denominator());
    }

    @Override
    public Quotient decay(Expr hazard) {
        long[] exponents = new long[ring.nvar];
        for (Expr term : Objects.requireNonNull(estimate.exponents().get(hazard))) {
            exponents[atoms.size() + hazards.indexOf(variable(term))] += coefficient(term)
                    .over(coefficient(variable(term)))
                    .numerator()
                    .longValueExact();
        }
        return new Quotient(new ExprPolynomial(ring, F.C1, new ExpVectorLong(exponents)), BigInteger.ONE);
    }

    @Override
    public Quotient add(Quotient a, Quotient b) {
        BigInteger common =
                a.denominator.divide(a.denominator.gcd(b.denominator)).multiply(b.denominator);
        return new Quotient(over(a, common).sum(over(b, common)), common);
    }

    private static ExprPolynomial over(Quotient quotient, BigInteger denominator) {
        return quotient.denominator.equals(denominator)
                ? quotient.numerator
                : quotient.numerator.multiply(F.ZZ(denominator.divide(quotient.denominator)));
    }

    @Override
    public Quotient multiply(Quotient a, Quotient b) {
        boolean shorter = a.numerator.length() < b.numerator.length();
        ExprPolynomial many = shorter ? b.numerator : a.numerator;
        ExprPolynomial product = ring.getZero().copy();
        // Term by term, since Symja's own product cannot be interrupted.
        (shorter ? a : b).numerator.getMap().forEach((exponents, coefficient) -> {
            Interruption.check();
            product.doAddTo(many.multiply(coefficient, exponents));
        });
        return new Quotient(product, a.denominator.multiply(b.denominator));
    }

    /** Each monomial as the factor in front of its exponential, and that exponential's hazard. */
    void read(Quotient polynomial, BiConsumer<Expr, Expr> term) {
        polynomial.numerator.getMap().forEach((vector, integer) -> {
            Interruption.check();
            long[] exponents = vector.getVal();
            List<Expr> factors = new ArrayList<>(
                    List.of(number(Rational.of(((IInteger) integer).toBigNumerator(), polynomial.denominator))));
            IntStream.range(0, atoms.size())
                    .filter(i -> exponents[i] != 0)
                    .forEach(i -> factors.add(distributedPower(atoms.get(i), number(exponents[i]))));
            term.accept(
                    product(factors),
                    sum(IntStream.range(0, hazards.size())
                            .filter(i -> exponents[atoms.size() + i] != 0)
                            .mapToObj(i -> hazards.get(i).times(exponents[atoms.size() + i]))
                            .toList()));
        });
    }
}
