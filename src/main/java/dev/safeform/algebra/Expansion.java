package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Rational;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A function of time as a sum of terms a·t^k·exp(−Σ b·t^β), with exact coefficients and like terms collected. */
public record Expansion(List<Summand> terms) {
    /** coefficient·t^power·exp(−hazard), where the hazard is the sum of the laws. */
    public record Summand(Expr coefficient, Expr power, List<PowerLaw> laws) {}

    private record Monomial(Expr power, List<PowerLaw> laws) {}

    /** Multiplies out a concrete tree. Refuses at once if it has no such form, or one that is too large. */
    public static Expansion of(Expr tree) {
        ExpansionEstimate estimate = new ExpansionEstimate();
        new Multiplier<>(estimate).of(tree);
        Polynomials ring = new Polynomials(estimate);
        List<Summand> terms = new ArrayList<>();
        Map<Expr, List<PowerLaw>> laws = new HashMap<>();
        ring.read(new Multiplier<>(ring).of(tree), (factor, hazard) -> {
            PowerLaw front = PowerLaw.ofHazard(factor).orElseThrow();
            terms.add(new Summand(front.rate(), front.shape(), laws.computeIfAbsent(hazard, Expansion::laws)));
        });
        return collected(terms);
    }

    private static List<PowerLaw> laws(Expr hazard) {
        Map<Expr, Expr> rates = new LinkedHashMap<>();
        parts(ValueKind.ADD, hazard).stream()
                .filter(term -> !term.isZero())
                .map(term -> PowerLaw.ofHazard(term).orElseThrow())
                .forEach(law -> rates.merge(law.shape(), law.rate(), Expr::plus));
        return rates.entrySet().stream()
                .filter(rate -> !rate.getValue().isZero())
                .map(rate -> new PowerLaw(rate.getValue(), rate.getKey()))
                .toList();
    }

    /** Joins like terms, and puts the slowest first. */
    private static Expansion collected(List<Summand> terms) {
        Map<Monomial, List<Expr>> coefficients = new LinkedHashMap<>();
        terms.forEach(term -> coefficients
                .computeIfAbsent(new Monomial(term.power, term.laws), shape -> new ArrayList<>())
                .add(term.coefficient));
        List<Summand> joined = new ArrayList<>();
        coefficients.forEach((shape, parts) -> {
            Interruption.check();
            Expr total = sum(parts);
            joined.add(
                    new Summand(total.is(ValueKind.ADD) ? ShortestForm.value(total) : total, shape.power, shape.laws));
        });
        joined.removeIf(term -> term.coefficient.isZero());
        Collections.reverse(joined);
        Map<List<PowerLaw>, Rational> speeds = new HashMap<>();
        joined.forEach(term -> speeds.computeIfAbsent(
                term.laws,
                laws -> laws.stream()
                        .flatMap(law -> parts(ValueKind.ADD, law.rate()).stream())
                        .map(Exprs::coefficient)
                        .reduce(Rational.ZERO, Rational::plus)));
        joined.sort(Comparator.comparing((Summand term) -> Objects.requireNonNull(speeds.get(term.laws)))
                .thenComparing(term -> coefficient(term.power)));
        return new Expansion(List.copyOf(joined));
    }

    /** 1 minus this. */
    public Expansion complement() {
        return collected(Stream.concat(
                        Stream.of(new Summand(ONE, ZERO, List.of())),
                        terms.stream().map(term -> new Summand(term.coefficient.negate(), term.power, term.laws)))
                .toList());
    }

    /** Minus the derivative by t. */
    public Expansion density() {
        List<Summand> slopes = new ArrayList<>();
        for (Summand term : terms) {
            slopes.add(new Summand(term.coefficient.times(term.power).negate(), term.power.plus(-1), term.laws));
            term.laws.forEach(law -> slopes.add(new Summand(
                    term.coefficient.times(law.rate()).times(law.shape()),
                    term.power.plus(law.shape()).plus(-1),
                    term.laws)));
        }
        return collected(slopes);
    }

    /** The sum, with its terms in order. */
    public Expr toExpr() {
        List<Expr> summands = terms.stream()
                .map(term -> product(List.of(
                        term.coefficient,
                        T.pow(term.power),
                        exp(sum(term.laws.stream().map(Expansion::hazard).toList())
                                .negate()))))
                .flatMap(term -> parts(ValueKind.ADD, term).stream())
                .toList();
        return summands.size() > 1 ? Expr.raw(ValueKind.ADD, summands) : sum(summands);
    }

    /** With (t/η)^β for (1/η)^β·t^β, and (j + k)·λ for j·λ + k·λ. */
    private static Expr hazard(PowerLaw law) {
        Expr rate = law.rate().hasIndex() ? ShortestForm.value(law.rate()) : law.rate();
        return parts(ValueKind.MUL, rate).stream()
                .filter(factor -> factor.is(ValueKind.POW)
                        && factor.exponent().equals(law.shape())
                        && !law.shape().isWhole())
                .findFirst()
                .map(scale -> product(parts(ValueKind.MUL, rate).stream()
                                .filter(factor -> !factor.equals(scale))
                                .toList())
                        .times(scale.base().times(T).pow(law.shape())))
                .orElseGet(() -> rate.times(T.pow(law.shape())));
    }
}
