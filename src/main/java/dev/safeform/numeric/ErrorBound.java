package dev.safeform.numeric;

import java.util.HashMap;
import java.util.Map;

/** A first-order bound on the absolute error of an operation, in units of one rounding. */
final class ErrorBound {
    private final Ops ops;
    private final Map<Op, Op> known = new HashMap<>();

    ErrorBound(Ops ops) {
        this.ops = ops;
    }

    Op size(Op op) {
        return ops.ifLess(op, ops.zero, ops.negate(op), op);
    }

    Op of(Op op) {
        Op error = known.get(op);
        if (error == null) {
            error = op.code() == Opcode.IF_LESS
                    ? ops.ifLess(op.arg(0), op.arg(1), of(op.arg(2)), of(op.arg(3)))
                    : op.hasTime() ? ops.add(size(op), inherited(op)) : size(op);
            known.put(op, error);
        }
        return error;
    }

    private Op inherited(Op op) {
        return switch (op.code()) {
            case ADD, SUBTRACT -> ops.add(of(op.arg(0)), of(op.arg(1)));
            case MULTIPLY ->
                ops.add(ops.multiply(of(op.arg(0)), size(op.arg(1))), ops.multiply(size(op.arg(0)), of(op.arg(1))));
            case DIVIDE -> ops.divide(ops.add(of(op.arg(0)), ops.multiply(size(op), of(op.arg(1)))), size(op.arg(1)));
            case POWER ->
                ops.ifLess(
                        ops.zero,
                        size(op.arg(0)),
                        ops.multiply(size(ops.multiply(op, op.arg(1))), ops.divide(of(op.arg(0)), size(op.arg(0)))),
                        ops.zero);
            // Past an argument of 1000 the error lies in the exponent of a number that has underflowed.
            case EXP, ONE_MINUS_EXP ->
                ops.multiply(
                        ops.exp(op.arg(0)), ops.ifLess(size(op.arg(0)), ops.constant(1000), of(op.arg(0)), ops.one));
            case LOG -> ops.divide(of(op.arg(0)), size(op.arg(0)));
            case LOG1P -> ops.divide(of(op.arg(0)), size(ops.add(ops.one, op.arg(0))));
            default -> ops.zero;
        };
    }
}
