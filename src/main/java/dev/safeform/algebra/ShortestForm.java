package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Has Symja try a few forms of a value, and keeps the shortest. */
public final class ShortestForm {
    private static final int COLLECTED_NODES = 20_000;
    private static final int EXPANDED_TERMS = 200;

    private ShortestForm() {}

    /** Like terms collected, and a sum gathered by its functions of time: a·t + b·t is (a + b)·t. */
    public static Expr value(Expr value) {
        if (!Symja.isRational(value) || value.isNumber() || size(value) >= COLLECTED_NODES) {
            return value;
        }
        Expr best = gathered(new Symja().collected(value));
        return terms(value) <= EXPANDED_TERMS ? shorter(best, gathered(new Symja().expanded(value))) : best;
    }

    /** The value as it is, unless one of Symja's other forms is clearly shorter. Exponentials in a product become one. */
    public static Expr of(Expr value) {
        return Length.firstShort(forms(value), Length::of);
    }

    /** With no other form tried: only the exponentials in a product become one. */
    public static Expr asItIs(Expr value) {
        return hasForms(value) ? ExponentialBasis.joined(value) : value;
    }

    private static boolean hasForms(Expr value) {
        return (Symja.isRational(value) || value.is(ValueKind.POW))
                && !value.isNumber()
                && size(value) < COLLECTED_NODES;
    }

    /** For a value that has no structure to keep: the form with the fewest operators and names together. */
    public static Expr least(Expr value) {
        List<Expr> forms = forms(value);
        return forms.size() == 1
                ? forms.get(0)
                : Collections.min(
                        forms,
                        Comparator.comparingDouble(form ->
                                Length.of(form) + (double) Symja.mentions(form).count()));
    }

    private static List<Expr> forms(Expr value) {
        return !hasForms(value)
                ? List.of(value)
                : Stream.concat(Stream.of(ExponentialBasis.joined(value)), Candidates.of(value).stream())
                        .toList();
    }

    /** The terms of a value when multiplied out, or its own terms if those would be too many. */
    static List<Expr> summands(Expr value) {
        boolean nested = parts(ValueKind.ADD, value).stream()
                .flatMap(term -> parts(ValueKind.MUL, term).stream())
                .anyMatch(factor -> factor.is(ValueKind.ADD));
        return parts(
                ValueKind.ADD,
                nested && size(value) < COLLECTED_NODES && terms(value) <= 10 * EXPANDED_TERMS
                        ? new Symja().expanded(value)
                        : value);
    }

    static Expr shorter(Expr first, Expr second) {
        return Length.of(second) < Length.of(first) ? second : first;
    }

    private static int size(Expr value) {
        return Trees.size(value, COLLECTED_NODES);
    }

    /** A bound on the terms of the value when it is multiplied out. */
    static double terms(Expr node) {
        if (!Symja.isRational(node) || node.isNumber()) {
            return 1;
        }
        DoubleStream parts = node.args().stream().mapToDouble(ShortestForm::terms);
        return node.is(ValueKind.POW)
                ? Math.pow(terms(node.base()), Math.abs(node.exponent().value().toDouble()))
                : node.is(ValueKind.ADD) ? parts.sum() : parts.reduce(1, (a, b) -> a * b);
    }

    static Expr gathered(Expr value) {
        Map<Expr, List<Expr>> byTime = new LinkedHashMap<>();
        for (Expr term : parts(ValueKind.ADD, value)) {
            List<Expr> factors = parts(ValueKind.MUL, term);
            byTime.computeIfAbsent(
                            product(factors.stream().filter(Expr::hasTime).toList()), key -> new ArrayList<>())
                    .add(product(
                            factors.stream().filter(factor -> !factor.hasTime()).toList()));
        }
        return sum(byTime.entrySet().stream()
                .map(group -> factored(group.getValue()).times(group.getKey()))
                .toList());
    }

    /** A sum, with the factors that all its terms have taken out. */
    private static Expr factored(List<Expr> terms) {
        Expr common = product(parts(ValueKind.MUL, terms.get(0)).stream()
                .filter(factor -> !factor.isNumber()
                        && terms.stream()
                                .allMatch(term -> parts(ValueKind.MUL, term).contains(factor)))
                .toList());
        Rational size = coefficient(terms.get(0)).abs();
        if (size.signum() != 0
                && terms.stream().allMatch(term -> coefficient(term).abs().equals(size))
                && terms.stream().noneMatch(Expr::isNumber)) {
            common = common.times(number(size));
        }
        Expr taken = common;
        return terms.size() == 1
                ? terms.get(0)
                : taken.times(sum(terms.stream().map(term -> term.over(taken)).toList()));
    }
}
