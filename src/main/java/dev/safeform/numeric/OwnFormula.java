package dev.safeform.numeric;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lowers a user's safety function. As typed, 1 − S cancels at small t, and S itself may cancel at large t. So both are
 * rewritten as the change since t = 0, or the change still to come, with expm1 and log1p.
 */
record OwnFormula(Ops ops, Lowering lowering) {
    private static final double ROUNDING = 1e-15;

    Chance chance(Expr formula) {
        Op typed = lowering.value(formula);
        if (!formula.hasTime()) {
            return new Chance(typed, lowering.value(Exprs.ONE.minus(formula)), null, null);
        }
        Op early = ops.subtract(failedAtStart(formula, typed), change(typed, ops.zero, new HashMap<>()));
        Op down = PowerSeries.cancelling(formula)
                .map(series -> series.below(ops, failedAtStart(formula, typed), early))
                .orElse(early);
        Op never = ops.constant(Double.POSITIVE_INFINITY);
        Op end = anchor(typed, never);
        Op up = end.isConstant() && Double.isFinite(end.constant())
                ? ops.add(end, change(typed, never, new HashMap<>()))
                : typed;
        Op late = ops.ifLess(typed, ops.half, up, typed);
        Op failed = ops.ifLess(typed, ops.half, ops.subtract(ops.one, late), down);
        return Chance.paired(
                ops, ops.ifLess(late, ops.zero, ops.zero, late), ops.ifLess(failed, ops.zero, ops.zero, failed));
    }

    private Op failedAtStart(Expr formula, Op typed) {
        try {
            Op exact = lowering.value(Exprs.ONE.minus(formula.with(Exprs.T, Exprs.ZERO)));
            return exact.isConstant() && Double.isNaN(exact.constant()) ? ops.zero : exact;
        } catch (Refusal singularAtZero) {
            Op start = ops.at(typed, ops.constant(Double.MIN_NORMAL));
            return ops.subtract(ops.one, start);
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
