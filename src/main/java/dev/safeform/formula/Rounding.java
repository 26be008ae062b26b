package dev.safeform.formula;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Constants;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.Programs;
import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Rounds the numbers of a formula for print, and finds out whether it still gives the right values. */
final class Rounding extends DeepRewriter {
    private static final int MOST_DIGITS = 350;

    /** Irrational constants are worked out in doubles, so they become numbers only up to this many digits. */
    private static final int EVALUATED_DIGITS = 10;

    private static final Set<Kind> EVALUATED =
            EnumSet.of(Kind.NUMBER, Kind.PI, Kind.ADD, Kind.MUL, Kind.POW, Kind.EXP, Kind.LOG, Kind.GAMMA);

    private final MathContext context;

    private Rounding(int digits) {
        this.context = new MathContext(digits);
    }

    static Expr round(Expr formula, int digits) {
        return new Rounding(digits).apply(formula);
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (node.isNumber()) {
            return number(Rational.of(node.value().round(context)));
        }
        double constant = context.getPrecision() <= EVALUATED_DIGITS ? constant(node) : Double.NaN;
        if (Double.isFinite(constant)) {
            return apply(number(Rational.near(constant)));
        }
        if (node.is(Kind.SYMBOL)) {
            Expr body = node.symbol().isPiece() ? node.symbol().body() : null;
            return (body == null ? node.symbol() : node.symbol().withBody(apply(body)))
                    .call(node.args().stream().map(this::unlessCounting).toList());
        }
        // Nothing is folded, so that terms whose rates round alike stay apart.
        boolean measured = node.is(Kind.ADD)
                ? node.args().stream().allMatch(arg -> arg.hasTime() || arg.isNumber())
                : node.is(Kind.MUL);
        return node.args().isEmpty()
                ? node
                : Expr.raw(
                        node.kind(),
                        node.args().stream()
                                .map(arg -> measured ? apply(arg) : unlessCounting(arg))
                                .toList());
    }

    /** The value of a constant such as Γ(4/3) or log(2); NaN for anything else. */
    private static double constant(Expr node) {
        if (node.hasSymbols() || !Trees.nodes(node, false).stream().allMatch(part -> EVALUATED.contains(part.kind()))) {
            return Double.NaN;
        }
        try {
            return Programs.constant(node);
        } catch (Refusal outOfRange) {
            return Double.NaN;
        }
    }

    /** Exponents, bounds and indices are exact. */
    private Expr unlessCounting(Expr arg) {
        return arg.isWhole() ? arg : apply(arg);
    }

    /**
     * The digits that the formula needs to be right to those asked for, if rounding to those makes it wrong. Only plain
     * arithmetic can cancel, so sums over an index and integrals are looked into and not evaluated.
     *
     * @param bind puts in the state and the values of the parameters
     */
    static OptionalInt needed(Expr formula, int digits, UnaryOperator<Expr> bind, double[] times) {
        return needed(Inliner.pieces(formula), digits, bind, times, new HashSet<>());
    }

    private static OptionalInt needed(Expr node, int digits, UnaryOperator<Expr> bind, double[] times, Set<Expr> seen) {
        if (!seen.add(node) || node.args().isEmpty()) {
            return OptionalInt.empty();
        }
        List<Expr> exact = at(bind.apply(node), times);
        if (!exact.stream().allMatch(Constants::isArithmetic)) {
            return node.args().stream()
                    .flatMapToInt(arg -> needed(arg, digits, bind, times, seen).stream())
                    .max();
        }
        double scale = exact.stream()
                .mapToDouble(value -> Math.abs(Constants.of(value)))
                .max()
                .orElseThrow();
        double tolerance = scale * Math.pow(10, 1 - digits);
        IntToDoubleFunction error = tried -> {
            List<Expr> rounded = at(bind.apply(round(node, tried)), times);
            return IntStream.range(0, exact.size())
                    .mapToDouble(i -> Math.abs(Constants.of(rounded.get(i).minus(exact.get(i)))))
                    .max()
                    .orElseThrow();
        };
        double found = error.applyAsDouble(digits);
        if (found <= Math.min(10 * tolerance, scale / 2) || scale == 0) {
            return OptionalInt.empty();
        }
        int enough = digits;
        while (!(found <= tolerance) && enough < MOST_DIGITS) {
            enough += (int) Math.max(
                    1, Math.min(MOST_DIGITS, Double.isNaN(found) ? MOST_DIGITS : Math.log10(found / tolerance)));
            found = error.applyAsDouble(enough);
        }
        return OptionalInt.of(Math.max(enough, digits + 1));
    }

    private static List<Expr> at(Expr formula, double[] times) {
        return formula.hasTime()
                ? Arrays.stream(times)
                        .mapToObj(time -> formula.with(T, number(Rational.near(time))))
                        .toList()
                : List.of(formula);
    }
}
