package dev.safeform.numeric;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Fractions;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Lowers a user's safety function. As typed, 1 − S cancels at small t, and S itself may cancel at large t. So F is
 * rewritten as the change since t = 0, or a power series, and S as the change still to come, or one fraction. Where even
 * the better form has lost nine digits, the result is NaN.
 */
record OwnFormula(Ops ops, Slopes slopes, Lowering lowering) {
    private static final double ROUNDING = 1e-15;
    /** A value may carry this many roundings of its own size, or this many of the time. */
    private static final double MOST_ROUNDINGS = 2e6;

    private static final double TIME_ROUNDINGS = 1e3;

    Chance chance(Expr formula) {
        Op typed = lowering.value(formula);
        if (!formula.hasTime()) {
            return new Chance(typed, lowering.value(Exprs.ONE.minus(formula)), null, null);
        }
        boolean subtracts = Trees.nodes(formula, false).stream()
                .anyMatch(node -> node.is(Kind.LOG)
                        || (node.is(Kind.ADD)
                                && node.args().stream()
                                        .anyMatch(
                                                term -> Exprs.coefficient(term).signum() < 0)));
        Optional<PowerSeries> series = PowerSeries.cancelling(formula);
        Op start = series.filter(found -> PowerSeries.isSingular(formula))
                .map(found -> lowering.value(Exprs.number(Rational.ONE.minus(found.constant()))))
                .orElseGet(() -> failedAtStart(formula, typed));
        Op direct = Double.isNaN(anchor(typed, ops.zero).constant())
                ? ops.subtract(ops.one, typed)
                : ops.subtract(start, change(typed, ops.zero, new HashMap<>()));
        Op early = subtracts ? trusted(direct) : direct;
        Op down = series.map(found -> found.below(ops, start, early)).orElse(early);
        Op rough = series.map(found -> ops.subtract(ops.one, found.below(ops, start, ops.subtract(ops.one, typed))))
                .orElse(typed);
        Op late = subtracts ? trusted(late(formula, typed)) : typed;
        Op up = notNegative(ops.ifLess(rough, ops.half, late, subtracts ? trusted(rough) : rough));
        Op failed = notNegative(ops.ifLess(rough, ops.half, ops.subtract(ops.one, rough), down));
        return Chance.steered(
                ops, up, failed, ops.ifLess(rough, ops.half, ops.negate(slopes.of(up)), slopes.of(failed)), ops.time);
    }

    private Op notNegative(Op value) {
        return ops.ifLess(value, ops.zero, ops.zero, value);
    }

    private Op late(Expr formula, Op typed) {
        Op never = ops.constant(Double.POSITIVE_INFINITY);
        Op end = anchor(typed, never);
        Op anchored = end.isConstant() && Double.isFinite(end.constant())
                ? ops.add(end, change(typed, never, new HashMap<>()))
                : typed;
        ErrorBound bound = new ErrorBound(ops);
        return Fractions.together(formula)
                .map(lowering::value)
                .map(fraction -> ops.ifLess(bound.of(fraction), bound.of(anchored), fraction, anchored))
                .orElse(anchored);
    }

    private Op trusted(Op value) {
        ErrorBound bound = new ErrorBound(ops);
        Op allowed = ops.add(
                ops.times(MOST_ROUNDINGS, bound.size(value)),
                ops.times(TIME_ROUNDINGS, ops.multiply(ops.time, bound.size(slopes.of(value)))));
        return ops.ifLess(ops.add(allowed, ops.underflow), bound.of(value), ops.constant(Double.NaN), value);
    }

    private Op failedAtStart(Expr formula, Op typed) {
        try {
            Op exact = lowering.value(Exprs.ONE.minus(formula.with(Exprs.T, Exprs.ZERO)));
            return exact.isConstant() && Double.isNaN(exact.constant()) ? ops.zero : exact;
        } catch (Refusal singularAtZero) {
            return ops.subtract(ops.one, anchor(typed, ops.zero));
        }
    }

    /** The value at a fixed time; a sum that cancels to within rounding is 0. */
    private Op anchor(Op op, Op time) {
        Op value = ops.at(op, time);
        boolean sum = op.code() == Opcode.ADD || op.code() == Opcode.SUBTRACT;
        return sum
                        && value.isConstant()
                        && Math.abs(value.constant())
                                < ROUNDING * Math.abs(ops.at(op.arg(0), time).constant())
                ? ops.zero
                : value;
    }

    /** op(t) − op(time). */
    private Op change(Op op, Op time, Map<Op, Op> known) {
        Op change = op.hasTime() ? known.get(op) : ops.zero;
        if (change != null) {
            return change;
        }
        List<Op> start = op.args().stream().map(arg -> anchor(arg, time)).toList();
        Op own = anchor(op, time);
        if (start.isEmpty()
                || start.stream().anyMatch(value -> value.isConstant() && !Double.isFinite(value.constant()))) {
            change = own.isConstant() && !Double.isFinite(own.constant()) ? op : ops.subtract(op, own);
        } else {
            change = rule(
                    op,
                    own,
                    start,
                    op.args().stream().map(arg -> change(arg, time, known)).toList());
        }
        known.put(op, change);
        return change;
    }

    private Op rule(Op op, Op own, List<Op> start, List<Op> d) {
        return switch (op.code()) {
            case ADD -> ops.add(d.get(0), d.get(1));
            case SUBTRACT -> ops.subtract(d.get(0), d.get(1));
            case MULTIPLY ->
                ops.add(ops.multiply(d.get(0), ops.add(start.get(1), d.get(1))), ops.multiply(start.get(0), d.get(1)));
            case DIVIDE -> ops.divide(ops.subtract(d.get(0), ops.multiply(own, d.get(1))), op.arg(1));
            case EXP -> ops.multiply(own, ops.expm1(d.get(0)));
            case LOG -> logChange(start.get(0), d.get(0));
            case LOG1P -> logChange(ops.add(ops.one, start.get(0)), d.get(0));
            case POWER -> {
                Op logStep = ops.add(
                        ops.multiply(op.arg(1), logChange(start.get(0), d.get(0))),
                        ops.multiply(d.get(1), ops.log(start.get(0))));
                Op fromZero = ops.subtract(ops.power(ops.add(start.get(0), d.get(0)), op.arg(1)), own);
                yield ops.ifLess(ops.zero, start.get(0), ops.multiply(own, ops.expm1(logStep)), fromZero);
            }
            case IF_LESS ->
                ops.ifLess(
                        ops.add(ops.subtract(start.get(0), start.get(1)), d.get(0)),
                        d.get(1),
                        ops.add(ops.subtract(start.get(2), own), d.get(2)),
                        ops.add(ops.subtract(start.get(3), own), d.get(3)));
            default -> ops.subtract(op, own);
        };
    }

    private Op logChange(Op start, Op change) {
        return ops.apply(Opcode.LOG1P, ops.divide(change, start));
    }
}
