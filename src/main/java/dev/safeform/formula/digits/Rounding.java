package dev.safeform.formula.digits;

import static dev.safeform.expr.Exprs.number;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.numeric.Programs;
import java.math.MathContext;
import java.util.Set;
import java.util.stream.Stream;

/** Rounds the numbers of a formula for print. */
public final class Rounding extends DeepRewriter {
    /** Irrational constants are worked out in doubles, so they become numbers only up to this many digits. */
    private static final int EVALUATED_DIGITS = 10;

    private static final Set<Kind> EVALUATED = Set.of(
            ValueKind.NUMBER,
            ValueKind.PI,
            ValueKind.ADD,
            ValueKind.MUL,
            ValueKind.POW,
            ValueKind.EXP,
            ValueKind.LOG,
            ValueKind.GAMMA);

    private final MathContext context;

    public Rounding(int digits) {
        this.context = new MathContext(digits);
    }

    public static Expr round(Expr formula, int digits) {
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
        if (node.is(ValueKind.SYMBOL)) {
            Expr body = node.symbol().isPiece() ? node.symbol().body() : null;
            return (body == null ? node.symbol() : node.symbol().withBody(apply(body)))
                    .call(Stream.concat(
                                    node.args().stream()
                                            .limit(node.symbol().plainFormals())
                                            .map(this::unlessCounting),
                                    node.indices().stream())
                            .toList());
        }
        if (IndexRange.bindsIndex(node)) {
            return node.with(Arg.BODY, unlessCounting(node.arg(Arg.BODY)));
        }
        // Nothing is folded, so that terms whose rates round alike stay apart.
        boolean measured = node.is(ValueKind.ADD)
                ? node.args().stream().allMatch(arg -> arg.hasTime() || arg.isNumber())
                : node.is(ValueKind.MUL);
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
}
