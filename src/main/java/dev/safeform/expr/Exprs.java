package dev.safeform.expr;

import dev.safeform.diagnostic.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes values. Numbers are folded exactly and like terms are joined; the order is otherwise kept. */
public final class Exprs {
    public static final Expr ZERO = number(0);
    public static final Expr ONE = number(1);
    public static final Expr HALF = number(Rational.ONE.over(Rational.of(2)));
    public static final Expr PI = Expr.raw(ValueKind.PI);
    public static final Expr INFINITY = Expr.raw(NotationKind.INFINITY);
    /** Time. */
    public static final Expr T = Symbol.variable("t", 0);
    /** The state subset. */
    public static final Expr U = Symbol.variable("u", 0);

    /** A power with more digits than this stays a power. */
    private static final int FOLDED_DIGITS = 5_000;

    private Exprs() {}

    public static Expr number(long value) {
        return number(Rational.of(value));
    }

    public static Expr number(Rational value) {
        return Expr.intern(ValueKind.NUMBER, List.of(), value);
    }

    public static Expr sum(List<Expr> terms) {
        Map<Expr, Rational> coefficients = new LinkedHashMap<>();
        Rational constant = Rational.ZERO;
        for (Expr term : terms) {
            for (Expr part : parts(ValueKind.ADD, term)) {
                if (part.isNumber()) {
                    constant = constant.plus(part.value());
                } else {
                    coefficients.merge(withoutCoefficient(part), coefficient(part), Rational::plus);
                }
            }
        }
        List<Expr> kept = new ArrayList<>();
        coefficients.forEach((rest, coefficient) -> {
            if (coefficient.signum() != 0) {
                kept.add(
                        coefficient.equals(Rational.ONE)
                                ? rest
                                : number(coefficient).times(rest));
            }
        });
        if (constant.signum() != 0 || kept.isEmpty()) {
            kept.add(number(constant));
        }
        return kept.size() == 1 ? kept.get(0) : Expr.raw(ValueKind.ADD, kept);
    }

    public static Expr product(List<Expr> factors) {
        Map<Expr, Rational> exponents = new LinkedHashMap<>();
        Rational constant = Rational.ONE;
        for (Expr factor : factors) {
            for (Expr part : parts(ValueKind.MUL, factor)) {
                if (part.isNumber()) {
                    constant = constant.times(part.value());
                } else if (part.is(ValueKind.POW)
                        && part.exponent().isWhole()
                        && !part.base().isNumber()) {
                    exponents.merge(part.base(), part.exponent().value(), Rational::plus);
                } else {
                    exponents.merge(part, Rational.ONE, Rational::plus);
                }
            }
        }
        List<Expr> kept = new ArrayList<>();
        exponents.forEach((base, exponent) -> {
            if (exponent.signum() != 0) {
                kept.add(exponent.equals(Rational.ONE) ? base : Expr.raw(ValueKind.POW, base, number(exponent)));
            }
        });
        if (constant.signum() == 0 || kept.isEmpty()) {
            return number(constant);
        }
        if (!constant.equals(Rational.ONE)) {
            kept.add(0, number(constant));
        }
        return kept.size() == 1 ? kept.get(0) : Expr.raw(ValueKind.MUL, kept);
    }

    public static Expr power(Expr base, Expr exponent) {
        if (exponent.isZero() || base.isOne()) {
            return ONE;
        }
        if (exponent.isOne()
                || (base.isZero() && exponent.isNumber() && exponent.value().signum() > 0)) {
            return base;
        }
        if (exponent.isWhole()) {
            if (base.isNumber()
                    && Math.max(1, base.value().digits())
                                    * Math.abs(exponent.value().toDouble())
                            < FOLDED_DIGITS) {
                return number(base.value().pow((int) exponent.whole()));
            }
            // (x^a)^n = x^(a·n) for any real x^a, but only if n is whole.
            if (base.is(ValueKind.POW)) {
                return power(base.base(), base.exponent().times(exponent));
            }
            if (base.is(ValueKind.MUL) && exponent.value().equals(Rational.ONE.negate())) {
                return product(base.args().stream()
                        .map(factor -> power(factor, exponent))
                        .toList());
            }
        }
        if (base.isNumber() && exponent.equals(HALF) && base.value().signum() > 0) {
            Rational root = Rational.of(
                    base.value().numerator().sqrt(), base.value().denominator().sqrt());
            if (root.times(root).equals(base.value())) {
                return number(root);
            }
        }
        return Expr.raw(ValueKind.POW, base, exponent);
    }

    /** 1 − x, with a sum left in its brackets unless its own 1 cancels. */
    public static Expr oneMinus(Expr x) {
        boolean single = !x.is(ValueKind.ADD) || x.args().contains(ONE);
        return single ? ONE.minus(x) : Expr.raw(ValueKind.ADD, ONE, x.times(-1));
    }

    public static Expr floor(Expr x) {
        return Floors.of(x).map(Exprs::number).orElseGet(() -> Expr.raw(ValueKind.FLOOR, x));
    }

    public static Expr ceil(Expr x) {
        return Floors.of(x.negate()).map(whole -> number(whole.negate())).orElseGet(() -> Expr.raw(ValueKind.CEIL, x));
    }

    public static Expr mod(Expr a, Expr b) {
        return Floors.of(a.over(b))
                .map(whole -> a.minus(b.times(number(whole))))
                .orElseGet(() -> Expr.raw(ValueKind.MOD, a, b));
    }

    /** A {@link ValueKind#CEIL} or a {@link ValueKind#MOD}, in terms of the floor. */
    public static Expr throughFloor(Expr node) {
        return node.is(ValueKind.CEIL)
                ? floor(node.operand().negate()).negate()
                : node.operand()
                        .minus(node.arg(Arg.DIVISOR).times(floor(node.operand().over(node.arg(Arg.DIVISOR)))));
    }

    /** Cases by time, as {@link NotationKind#CASES}. Each term holds a bound and its entry; one that cannot apply is dropped. */
    public static Expr cases(Expr at, Expr otherwise, List<Term> before) {
        List<Term> open = before.stream()
                .filter(one -> !one.amount().isZero()
                        && !(at.minus(one.amount()).isNumber()
                                && at.minus(one.amount()).value().signum() >= 0))
                .toList();
        if (open.stream().allMatch(one -> one.chance().equals(otherwise))) {
            return otherwise;
        }
        return at.minus(open.get(0).amount()).isNumber()
                ? open.get(0).chance()
                : Term.node(NotationKind.CASES, List.of(at, otherwise), open);
    }

    public static Expr sqrt(Expr x) {
        return power(x, HALF);
    }

    public static Expr exp(Expr x) {
        return x.isZero() ? ONE : Expr.raw(ValueKind.EXP, x);
    }

    public static Expr log(Expr x) {
        return x.isOne() ? ZERO : x.is(ValueKind.EXP) ? x.operand() : Expr.raw(ValueKind.LOG, x);
    }

    public static Expr abs(Expr x) {
        return x.isNumber() ? number(x.value().abs()) : Expr.raw(ValueKind.ABS, x);
    }

    /** The {@link ValueKind#MIN} or {@link ValueKind#MAX} of the values. */
    public static Expr extreme(Kind kind, List<Expr> values) {
        List<Expr> distinct = values.stream().distinct().toList();
        if (distinct.stream().allMatch(Expr::isNumber)) {
            Comparator<Expr> order = Comparator.comparing(Expr::value);
            return Collections.min(distinct, kind == ValueKind.MIN ? order : order.reversed());
        }
        return distinct.size() == 1 ? distinct.get(0) : Expr.raw(kind, distinct);
    }

    public static Expr gamma(Expr x) {
        if (x.isWhole() && x.value().signum() > 0 && x.value().toDouble() < 1000) {
            return number(Rational.of(Counting.factorial((int) x.whole() - 1)));
        }
        return Expr.raw(ValueKind.GAMMA, x);
    }

    /** n!, as a number where that is short. */
    public static Expr factorial(Expr n) {
        return n.isWhole() && n.value().signum() >= 0 && n.value().toDouble() <= 6
                ? gamma(n.plus(1))
                : Expr.raw(NotationKind.FACTORIAL, n);
    }

    /** C(n,k) for k from 0 to n, as a number or as n where it is that short. */
    public static Expr binomial(Expr n, Expr k) {
        if (isSmallWhole(n) && isSmallWhole(k)) {
            return number(Rational.of(Counting.binomial(n.whole(), k.whole())));
        }
        return k.isZero() || k.equals(n) ? ONE : k.isOne() ? n : Expr.raw(NotationKind.BINOMIAL, n, k);
    }

    /** Whether this is a whole number from 0 to 30, small enough to write out what it counts. */
    public static boolean isSmallWhole(Expr x) {
        return x.isWhole() && x.value().signum() >= 0 && x.value().toDouble() <= 30;
    }

    /**
     * A power of a product as the product of the powers. Unless the exponent is whole the base must not be negative, but
     * its factors may be: (x·y)^b = |x|^b·|y|^b and (x^a)^b = |x|^(a·b).
     */
    public static Expr distributedPower(Expr base, Expr exponent) {
        if (!exponent.isWhole() && !base.is(ValueKind.MUL) && !base.is(ValueKind.POW)) {
            return power(base, exponent);
        }
        return distributedPower(base, exponent, !exponent.isWhole());
    }

    private static Expr distributedPower(Expr base, Expr exponent, boolean ofSize) {
        return product(parts(ValueKind.MUL, base).stream()
                .map(factor -> {
                    if (!factor.is(ValueKind.POW)) {
                        boolean even = exponent.isWhole()
                                && !exponent.value().numerator().testBit(0);
                        return power(ofSize && !even ? abs(factor) : factor, exponent);
                    }
                    Expr joined = factor.exponent().times(exponent);
                    return ofSize || joined.isWhole()
                            ? distributedPower(factor.base(), joined, ofSize)
                            : power(factor.base(), joined);
                })
                .toList());
    }

    /** The entry that the index picks, counted from 1. */
    public static Expr select(Expr index, List<Expr> entries) {
        if (index.isNumber()) {
            return entries.get(position(index, entries.size()));
        }
        if (entries.stream().distinct().count() == 1) {
            return entries.get(0);
        }
        return Expr.raw(
                ValueKind.SELECT,
                Stream.concat(Stream.of(index), entries.stream()).toList());
    }

    static boolean isPosition(Expr index, int size) {
        return index.isWhole() && index.value().signum() > 0 && index.value().toDouble() <= size;
    }

    static int position(Expr index, int size) {
        if (!isPosition(index, size)) {
            throw new Refusal(
                    "a list of " + size + " entries has no entry " + index.value(), "states are counted from 1 to z");
        }
        return (int) index.whole() - 1;
    }

    public static Expr share(Expr part, Expr total) {
        if (total.isZero() || part.isZero()) {
            return ZERO;
        }
        return total.isNumber() ? part.over(total) : Expr.raw(ValueKind.SHARE, part, total);
    }

    /** The arguments if the expression is of this kind, or else the expression alone. */
    public static List<Expr> parts(Kind kind, Expr expr) {
        return expr.is(kind) ? expr.args() : List.of(expr);
    }

    /** The number in front of a term. */
    public static Rational coefficient(Expr term) {
        Expr first = parts(ValueKind.MUL, term).get(0);
        return first.isNumber() ? first.value() : Rational.ONE;
    }

    /** A term without the number in front of it. */
    public static Expr withoutCoefficient(Expr term) {
        if (term.is(ValueKind.MUL) && term.arg(0).isNumber()) {
            return term.args().size() == 2 ? term.arg(1) : Expr.raw(ValueKind.MUL, term.argsFrom(1));
        }
        return term.isNumber() ? ONE : term;
    }
}
