package dev.safeform.numeric.lowering;

import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Ops;
import dev.safeform.numeric.program.Slopes;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A probability and its complement, each computed directly.
 *
 * @param logUp log S, where that is the cheaper and more accurate way to it; likewise {@code logDown}
 */
public record Chance(
        Op up, Op down, @Nullable Op logUp, @Nullable Op logDown) {
    /** From two formulas that add up to 1. */
    static Chance paired(Ops ops, Op up, Op down) {
        return new Chance(ops.apply(Opcode.PAIRED, up, down), ops.apply(Opcode.PAIRED, down, up), null, null);
    }

    static Chance ofLog(Ops ops, Op log) {
        return new Chance(ops.exp(log), ops.apply(Opcode.ONE_MINUS_EXP, log), log, null);
    }

    static Chance ofLogOdds(Ops ops, Op odds) {
        Op up = ops.divide(ops.one, ops.add(ops.one, ops.exp(ops.negate(odds))));
        Op down = ops.divide(ops.one, ops.add(ops.one, ops.exp(odds)));
        return steered(ops, up, down, ops.negate(ops.multiply(up, down)), odds);
    }

    /** From two formulas whose derivative by x is known: that of the complement is the density. */
    static Chance steered(Ops ops, Op up, Op down, Op density, Op x) {
        return new Chance(
                ops.apply(Opcode.STEERED, up, ops.negate(density), x),
                ops.apply(Opcode.STEERED, down, density, x),
                null,
                null);
    }

    /** With the larger of the two taken afresh from the smaller, which has kept its relative accuracy. */
    Chance rebalanced(Ops ops) {
        return paired(
                ops,
                ops.ifLess(down, up, ops.subtract(ops.one, down), up),
                ops.ifLess(up, down, ops.subtract(ops.one, up), down));
    }

    Chance not() {
        return new Chance(down, up, logDown, logUp);
    }

    Op log(Ops ops) {
        return logUp != null ? logUp : ops.apply(Opcode.LOG_CHANCE, up, down);
    }

    /** Through the smaller of S and F. */
    public Op density(Ops ops, Slopes slopes) {
        return ops.ifLess(up, down, ops.negate(slopes.of(up)), slopes.of(down));
    }

    Op logOdds(Ops ops) {
        return ops.subtract(log(ops), not().log(ops));
    }

    /** This chance·yes + its complement·no. */
    Chance decide(Ops ops, Chance yes, Chance no) {
        return paired(ops, blend(ops, yes.up, no.up), blend(ops, yes.down, no.down));
    }

    private Op blend(Ops ops, Op yes, Op no) {
        return yes.equals(no) ? yes : ops.add(ops.multiply(down, no), ops.multiply(up, yes));
    }

    Chance map(UnaryOperator<Op> change) {
        return new Chance(change.apply(up), change.apply(down), null, null);
    }
}
