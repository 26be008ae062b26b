package dev.safeform.algebra;

import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.parts;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The measure by which formulas are chosen: the operators + − · / ^ in their text. A long number counts one more for
 * every six digits, and 1 − S of a named part counts nothing, since it is written F.
 */
public final class Length {
    private static final int DIGITS = 6;

    private final Map<Expr, Double> known = new HashMap<>();

    private Length() {}

    public static double of(Expr formula) {
        return new Length().signed(formula);
    }

    /** The length of a formula and of every definition that it needs. */
    public static double withDefinitions(Expr formula) {
        Length length = new Length();
        return length.signed(formula)
                + Trees.nodes(formula, Symbol::isPiece).stream()
                        .filter(node ->
                                node.is(ValueKind.SYMBOL) && node.symbol().isPiece())
                        .map(Expr::symbol)
                        .distinct()
                        .flatMap(symbol -> Stream.ofNullable(symbol.body()))
                        .mapToDouble(length::signed)
                        .sum();
    }

    /** The first candidate that is at most a sixth longer than the shortest, rounded up. */
    public static <C> C firstShort(List<C> candidates, ToDoubleFunction<C> length) {
        double[] lengths = candidates.stream().mapToDouble(length).toArray();
        double allowed = Math.ceil(Arrays.stream(lengths).min().orElseThrow() * 7 / 6);
        return candidates.get(IntStream.range(0, lengths.length)
                .filter(i -> lengths[i] <= allowed)
                .findFirst()
                .orElseThrow());
    }

    /** The S of 1 − S, if that is the safety function of a named part. */
    public static Optional<Expr> complemented(Expr node) {
        return node.is(ValueKind.ADD) && node.args().size() == 2 && node.args().contains(ONE)
                ? Optional.of(ONE.minus(node))
                        .filter(call -> call.is(ValueKind.SYMBOL)
                                && call.symbol().name().equals("S")
                                && call.symbol().isPiece()
                                && call.symbol().body() != null)
                : Optional.empty();
    }

    private double signed(Expr node) {
        return unsigned(node)
                + (parts(ValueKind.ADD, node).stream()
                                .allMatch(term -> coefficient(term).signum() < 0)
                        ? 1
                        : 0);
    }

    private double unsigned(Expr node) {
        Double length = known.get(node);
        if (length == null) {
            length = complemented(node).isPresent()
                    ? 0
                    : node.is(ValueKind.ADD)
                            ? node.args().stream().mapToDouble(this::unsigned).sum()
                                    + node.args().size()
                                    - 1
                            : term(node);
            known.put(node, length);
        }
        return length;
    }

    private double term(Expr term) {
        Rational size = coefficient(term).abs();
        boolean fraction =
                !size.isWhole() && (size.digits() < 1 || size.decimal().isEmpty());
        int above = (fraction ? size.numerator().equals(BigInteger.ONE) : size.equals(Rational.ONE)) ? 0 : 1;
        double length = (fraction ? 1 : 0) + Math.floor(size.digits() / DIGITS);
        for (Expr factor : parts(ValueKind.MUL, term)) {
            if (factor.is(ValueKind.POW)) {
                boolean below = coefficient(factor.exponent()).signum() < 0;
                Expr exponent = below ? factor.exponent().negate() : factor.exponent();
                length += (below ? 1 : 0)
                        + signed(factor.base())
                        + (exponent.isOne() || exponent.equals(HALF) ? 0 : 1 + signed(exponent));
                above += below ? 0 : 1;
            } else if (!factor.isNumber()) {
                length += factor.is(ValueKind.ADD)
                        ? unsigned(factor)
                        : factor.args().stream().mapToDouble(this::signed).sum();
                above++;
            }
        }
        return length + Math.max(0, above - 1);
    }
}
