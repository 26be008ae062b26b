package dev.safeform.numeric.lowering;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.numeric.program.Authority;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Ops;
import dev.safeform.precise.Constants;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Lowers plain values: constants are worked out exactly, and the rest is put in forms that keep their digits. */
final class Arithmetic {
    private static final double HIGH_POWER = 1000;
    private static final double EXTREME_DIGITS = 8;
    private static final double NEAR_ROOT = 1e-3;

    private final Ops ops;
    private final Measurements measurements;

    /** Whether the program can fall back on precise arithmetic, which exported code cannot. */
    private final boolean exact;

    private final List<Expr> arguments;
    private final Function<Expr, Chance> chances;
    private final Map<Expr, Op> values = new HashMap<>();

    Arithmetic(
            Ops ops, List<Expr> arguments, Function<Expr, Chance> chances, Measurements measurements, boolean exact) {
        this.measurements = measurements;
        this.exact = exact;
        this.ops = ops;
        this.arguments = arguments;
        this.chances = chances;
    }

    Op value(Expr node) {
        Op value = values.get(node);
        if (value == null) {
            value = Constants.isArithmetic(node) ? ops.constant(Constants.of(node)) : arithmetic(node);
            double size = value.isConstant() ? Math.abs(value.constant()) : 1;
            if (Double.isInfinite(size)
                    || (size != 0
                            && size < Double.MIN_NORMAL
                            && !node.is(ValueKind.SHARE)
                            && Trees.nodes(node, false).stream().noneMatch(Expr::isChance))) {
                throw new Refusal(
                        "a constant of this system lies outside the range from 1e-300 to 1e300",
                        "choose another time unit");
            }
            values.put(node, value);
        }
        return value;
    }

    private Op arithmetic(Expr node) {
        return node.isChance()
                ? chances.apply(node).up()
                : switch (node.valueKind()) {
                    case SYMBOL -> node.equals(Exprs.T) ? ops.time : argument(node);
                    case ADD -> sum(node);
                    case MUL -> product(node);
                    case POW -> power(node.base(), node.exponent());
                    case EXP -> ops.exp(value(node.operand()));
                    case LOG -> log(node.operand());
                    case ABS ->
                        ops.ifLess(
                                value(node.operand()),
                                ops.zero,
                                ops.negate(value(node.operand())),
                                value(node.operand()));
                    case MIN -> fold(node, (a, b) -> ops.ifLess(a, b, a, b));
                    case MAX -> fold(node, (a, b) -> ops.ifLess(b, a, a, b));
                    case GAMMA -> ops.exp(ops.apply(Opcode.LOG_GAMMA, value(node.operand())));
                    case SHARE ->
                        ops.ifLess(
                                ops.zero,
                                value(node.arg(Arg.TOTAL)),
                                ops.divide(value(node.arg(Arg.PART)), value(node.arg(Arg.TOTAL))),
                                ops.zero);
                    // A quotient such as 0.3/0.1 must not fall short of its whole value.
                    case FLOOR ->
                        ops.apply(
                                Opcode.FLOOR,
                                ops.add(value(node.operand()), ops.times(4e-16, value(Exprs.abs(node.operand())))));
                    case CEIL, MOD -> value(Exprs.throughFloor(node));
                    case SELECT ->
                        throw new Refusal(
                                "a parameter that picks an entry of a list cannot be kept", "leave it out of --keep");
                    case MEAN -> meanSojourn(node.arg(Arg.CURVE));
                    case NUMBER, PI -> throw new IllegalArgumentException("not in a concrete tree: " + node.kind());
                };
    }

    /** Close to where a·t + b is 0, as at a late start, t counts as the decimal that was typed. */
    private Op sum(Expr node) {
        LinearForm form = LinearForm.of(node);
        Expr root = node.hasTime() && exact ? form.root().orElse(null) : null;
        if (root == null) {
            // What does not change with time is added first, since it may cancel and leave a small t.
            return node.args().stream()
                    .sorted(Comparator.comparing(Expr::hasTime))
                    .map(this::value)
                    .reduce(ops::add)
                    .orElseThrow();
        }
        Op since = ops.subtract(ops.time, value(root));
        Op near = ops.subtract(
                ops.multiply(ops.timeRounding, ops.times(NEAR_ROOT, value(root))),
                ops.ifLess(since, ops.zero, ops.negate(since), since));
        Op checked = ops.checked(ops.time, since, near, Authority.ofValue(Exprs.T.minus(root)));
        return ops.multiply(value(form.weight(Exprs.T)), ops.apply(Opcode.STEERED, checked, ops.one, ops.time));
    }

    private Op argument(Expr parameter) {
        if (!arguments.contains(parameter)) {
            arguments.add(parameter);
        }
        return ops.node(Opcode.ARGUMENT, List.of(), arguments.indexOf(parameter), List.of());
    }

    private Op fold(Expr node, BinaryOperator<Op> join) {
        return node.args().stream().map(this::value).reduce(join).orElseThrow();
    }

    /** Through the logarithm where the base may overflow, or its rounding would be raised to a high power. */
    private Op power(Expr base, Expr exponent) {
        boolean high = exponent.hasTime() || (base.is(ValueKind.ADD) && Math.abs(Constants.of(exponent)) > HIGH_POWER);
        boolean factorial = Exprs.parts(ValueKind.MUL, base).stream().anyMatch(factor -> factor.is(ValueKind.GAMMA));
        return (high && !base.isZero()) || factorial
                ? ops.exp(ops.multiply(value(exponent), log(base)))
                : ops.power(value(base), value(exponent));
    }

    private Op log(Expr x) {
        if (Constants.isArithmetic(x)) {
            return value(Exprs.log(x));
        }
        if (x.is(ValueKind.GAMMA)) {
            return ops.apply(Opcode.LOG_GAMMA, value(x.operand()));
        }
        if (x.is(ValueKind.MUL) && x.args().stream().anyMatch(factor -> factor.is(ValueKind.GAMMA))) {
            return x.args().stream().map(this::log).reduce(ops::add).orElseThrow();
        }
        return x.is(ValueKind.ADD) && x.args().contains(Exprs.ONE)
                ? ops.apply(Opcode.LOG1P, value(x.plus(-1)))
                : ops.log(value(x));
    }

    /** The factors that do not change with time are multiplied first. */
    private Op product(Expr node) {
        Map<Boolean, List<Expr>> byTime = node.args().stream().collect(Collectors.partitioningBy(Expr::hasTime));
        List<Expr> fixed = Objects.requireNonNull(byTime.get(false));
        if (fixed.size() == node.args().size()) {
            return fold(node, ops::multiply);
        }
        // In c·t^β with a steep β, both factors may leave the range of doubles while (c^{1/β}·t)^β does not.
        Expr front = Exprs.product(fixed);
        Expr rest = node.over(front);
        if (rest.is(ValueKind.POW)
                && rest.base().equals(Exprs.T)
                && Constants.of(rest.exponent()) > 1
                && Math.abs(Math.log10(Constants.of(front))) > EXTREME_DIGITS
                && Constants.of(front) > 0) {
            return ops.power(
                    ops.multiply(value(front.pow(Exprs.ONE.over(rest.exponent()))), ops.time), value(rest.exponent()));
        }
        Op moving = Objects.requireNonNull(byTime.get(true)).stream()
                .map(this::value)
                .reduce(ops::multiply)
                .orElseThrow();
        return ops.multiply(value(front), moving);
    }

    private Op meanSojourn(Expr survival) {
        if (!Trees.parameters(survival).isEmpty()) {
            throw new Refusal(
                    "a parameter of a sojourn given by survival(…) or aged(…) cannot be kept",
                    "leave it out of --keep");
        }
        double mean = measurements.mean(survival);
        if (!(mean > 0 && mean < Double.POSITIVE_INFINITY)) {
            throw new Refusal(
                    "a sojourn given by survival(…) or aged(…) has no finite, positive mean",
                    "the shares of the modes need one");
        }
        return ops.constant(mean);
    }
}
