package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.PI;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.gamma;
import static dev.safeform.expr.Exprs.log;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sqrt;
import static dev.safeform.expr.Exprs.sum;
import static dev.safeform.expr.Exprs.withoutCoefficient;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.Binders;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Proves that a value is 0. Powers, exponentials, gamma functions and sums are first written in one way, and what is left
 * is an identity of rational functions. It may fail to see a true identity, but proves no false one.
 */
public final class Identity extends Rewriter {
    private static final int MOST_NODES = 5_000;
    private static final int MOST_TERMS = 2_000;
    private static final int MOST_ATOMS = 40;
    private static final int WRITTEN_OUT = 60;
    private static final int LARGEST_SHIFT = 12;
    private static final int LARGEST_PRIME = 1_000;

    private final Signs signs;

    private Identity(Signs signs) {
        this.signs = signs;
    }

    public static boolean isZero(Expr value, Signs signs) {
        if (Trees.size(value, MOST_NODES) == MOST_NODES) {
            return false;
        }
        try {
            Identity identity = new Identity(signs);
            Expr normal = identity.apply(value);
            Expr collected = identity.canonical(normal);
            return collected.isZero() || cancels(normal) || cancels(collected);
        } catch (Refusal | ArithmeticException outOfReach) {
            return false;
        }
    }

    private static boolean cancels(Expr value) {
        Expr split = ExponentialBasis.split(value);
        return !split.isNumber()
                && Symja.atoms(split).size() <= MOST_ATOMS
                && new Fingerprint().of(split).signum() == 0
                && new Fractions(split).factored(split).filter(Expr::isZero).isPresent();
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (Symja.isRational(node)) {
            return Trees.mapArgs(node, this);
        }
        if (node.is(NotationKind.SUM) || node.is(NotationKind.PRODUCT)) {
            return range(node);
        }
        if (node.is(NotationKind.FACTORIAL) || node.is(ValueKind.GAMMA)) {
            return gammaOf(canonical(apply(node.operand().plus(node.is(ValueKind.GAMMA) ? 0 : 1))));
        }
        if (node.is(ValueKind.POW)) {
            return node.exponent().isWhole() && node.base().is(ValueKind.MUL)
                    ? apply(Exprs.distributedPower(node.base(), node.exponent()))
                    : exponential(apply(node.exponent()).times(logarithm(apply(node.base()))));
        }
        if (node.is(ValueKind.EXP) || node.is(ValueKind.LOG)) {
            return node.is(ValueKind.EXP) ? exponential(apply(node.operand())) : logarithm(apply(node.operand()));
        }
        if (node.is(ValueKind.ABS) && signs.isNotNegative(node.operand())) {
            return apply(node.operand());
        }
        return Binders.variables(node).isEmpty() ? Trees.mapArgs(node, arg -> canonical(apply(arg))) : node;
    }

    /** Multiplied out if that is small enough, with one exponential in each term, and in a fixed order. */
    private Expr canonical(Expr value) {
        if (!Symja.isRational(value) || value.isNumber()) {
            return value;
        }
        Expr expanded = ShortestForm.terms(value) <= MOST_TERMS ? new Symja().expanded(value) : value;
        return sorted(sum(parts(ValueKind.ADD, expanded).stream()
                .map(this::withOneExponential)
                .map(Identity::sorted)
                .toList()));
    }

    private Expr withOneExponential(Expr term) {
        List<Expr> factors = new ArrayList<>();
        List<Expr> exponents = new ArrayList<>();
        for (Expr factor : parts(ValueKind.MUL, term)) {
            Expr base = factor.is(ValueKind.POW) ? factor.base() : factor;
            if (base.is(ValueKind.EXP)) {
                exponents.add(base.operand().times(factor.is(ValueKind.POW) ? factor.exponent() : ONE));
            } else {
                factors.add(factor);
            }
        }
        return exponents.isEmpty() ? term : product(factors).times(exponential(sum(exponents)));
    }

    private static Expr sorted(Expr value) {
        if (!Symja.isRational(value) || value.isNumber()) {
            return value;
        }
        List<Expr> args = value.args().stream().map(Identity::sorted).toList();
        return Trees.rebuild(
                value,
                value.is(ValueKind.POW)
                        ? args
                        : args.stream()
                                .sorted(Comparator.comparing(
                                        arg -> withoutCoefficient(arg).toString()))
                                .toList());
    }

    /** exp(c·log x) has the whole part of c taken out as a power of x. */
    private Expr exponential(Expr exponent) {
        List<Expr> factors = new ArrayList<>();
        List<Expr> rest = new ArrayList<>();
        for (Expr term : parts(ValueKind.ADD, canonical(exponent))) {
            Expr whole = number(coefficient(term).floor());
            boolean power = withoutCoefficient(term).is(ValueKind.LOG)
                    && Math.abs(whole.value().toDouble()) <= LARGEST_SHIFT;
            factors.add(power ? withoutCoefficient(term).operand().pow(whole) : ONE);
            rest.add(power ? term.minus(whole.times(withoutCoefficient(term))) : term);
        }
        return product(factors).times(exp(sum(rest)));
    }

    /** The logarithm of a product is only taken apart where the factors are positive. */
    private Expr logarithm(Expr x) {
        if (x.is(ValueKind.MUL) && x.args().stream().allMatch(signs::isNotNegative)) {
            return sum(x.args().stream().map(this::logarithm).toList());
        }
        if (x.is(ValueKind.POW) && signs.isNotNegative(x.base())) {
            return x.exponent().times(logarithm(x.base()));
        }
        if (x.is(ValueKind.EXP)
                && Trees.nodes(x, false).stream()
                        .allMatch(part -> !part.is(ValueKind.LOG) || signs.isNotNegative(part.operand()))) {
            return x.operand();
        }
        return x.isNumber() && x.value().signum() > 0
                ? byPrimes(x.value().numerator()).minus(byPrimes(x.value().denominator()))
                : Expr.raw(ValueKind.LOG, canonical(x));
    }

    private static Expr byPrimes(BigInteger whole) {
        Expr sum = ZERO;
        BigInteger rest = whole;
        for (int prime = 2; prime < LARGEST_PRIME && !rest.equals(BigInteger.ONE); prime++) {
            for (BigInteger divisor = BigInteger.valueOf(prime);
                    rest.mod(divisor).signum() == 0;
                    rest = rest.divide(divisor)) {
                sum = sum.plus(log(number(prime)));
            }
        }
        return sum.plus(log(number(Rational.of(rest))));
    }

    /** Γ(x + 1) = x·Γ(x), and Γ(1/2) = √π. */
    private Expr gammaOf(Expr x) {
        Rational constant = parts(ValueKind.ADD, x).stream()
                .filter(Expr::isNumber)
                .map(Expr::value)
                .findFirst()
                .orElse(Rational.ZERO);
        double shift = constant.floor().toDouble();
        if (x.isWhole() || shift == 0 || Math.abs(shift) > LARGEST_SHIFT) {
            return x.equals(HALF) ? apply(sqrt(PI)) : gamma(x);
        }
        return shift > 0
                ? x.plus(-1).times(gammaOf(x.plus(-1)))
                : gammaOf(x.plus(1)).over(x);
    }

    /** The index is named by the depth of the sums inside. A sum is split into its terms, with their constants in front. */
    private Expr range(Expr node) {
        Expr from = apply(node.arg(Arg.FROM));
        Expr to = apply(node.arg(Arg.TO));
        if (from.isWhole()
                && to.isWhole()
                && to.whole() - from.whole() < WRITTEN_OUT
                && node.entries().stream().allMatch(Expr::isWhole)) {
            List<Expr> terms = LongStream.rangeClosed(from.whole(), to.whole())
                    .mapToObj(Exprs::number)
                    .filter(value -> !node.entries().contains(value))
                    .map(value -> apply(node.arg(Arg.BODY).with(node.arg(Arg.VARIABLE), value)))
                    .toList();
            return node.is(NotationKind.SUM) ? sum(terms) : product(terms);
        }
        Expr index = Symbol.variable("k" + depth(node), -2);

        Function<Expr, Expr> over = body -> Expr.raw(
                node.kind(),
                Stream.concat(
                                Stream.of(index, canonical(from), canonical(to), body),
                                node.entries().stream().map(this))
                        .toList());
        Expr body = canonical(new Identity(signs).apply(node.arg(Arg.BODY).with(node.arg(Arg.VARIABLE), index)));
        if (node.is(NotationKind.PRODUCT)) {
            return over.apply(body);
        }
        return sum(parts(ValueKind.ADD, body).stream()
                .map(term -> {
                    Map<Boolean, List<Expr>> factors = parts(ValueKind.MUL, term).stream()
                            .flatMap(factor -> factor.is(ValueKind.EXP)
                                    ? parts(ValueKind.ADD, factor.operand()).stream()
                                            .map(Exprs::exp)
                                    : Stream.of(factor))
                            .collect(Collectors.partitioningBy(factor -> Trees.contains(factor, index)));
                    return product(factors.getOrDefault(false, List.of()))
                            .times(over.apply(sorted(product(factors.getOrDefault(true, List.of())))));
                })
                .toList());
    }

    private static int depth(Expr node) {
        return (Binders.variables(node).isEmpty() ? 0 : 1)
                + node.args().stream().mapToInt(Identity::depth).max().orElse(0);
    }
}
