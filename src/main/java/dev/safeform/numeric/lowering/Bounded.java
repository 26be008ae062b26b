package dev.safeform.numeric.lowering;

import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Ops;

/**
 * A value in doubles, with a bound on its absolute error that is computed beside it. The bound is in units of {@link
 * #ROUNDING}. It is infinite or NaN where nothing is known, as after an overflow.
 */
record Bounded(Ops ops, Op value, Op error) {
    static final double ROUNDING = 0x1p-53;

    /** What an underflow may lose. */
    private static final double UNDERFLOW = 0x1p-1019;

    /** A value that may be off by so many roundings of its own size. */
    static Bounded rounded(Ops ops, Op value, double roundings) {
        return new Bounded(ops, value, ops.times(roundings, size(ops, value)));
    }

    private static Op size(Ops ops, Op x) {
        return x.code() == Opcode.EXP || x.code() == Opcode.TIME ? x : ops.ifLess(x, ops.zero, ops.negate(x), x);
    }

    Op size() {
        return size(ops, value);
    }

    /** The error as a plain number. */
    Op doubt() {
        return ops.times(ROUNDING, error);
    }

    private Op unknown() {
        return ops.constant(Double.POSITIVE_INFINITY);
    }

    /** The result of an operation, which adds its own rounding to the error that it inherits. */
    private Bounded result(Op result, Op inherited) {
        return new Bounded(ops, result, ops.add(ops.times(2, size(ops, result)), inherited));
    }

    /** The amount, unless this value is 0. */
    private Op unlessZero(Op amount) {
        return ops.ifLess(ops.zero, size(), amount, ops.zero);
    }

    /** The amount over the least size that this value may have. */
    private Op overLeast(Op amount) {
        return ops.ifLess(size(), doubt(), unknown(), ops.divide(amount, ops.subtract(size(), doubt())));
    }

    /** One of two forms of the same value, so the choice needs no bound. */
    static Bounded ifLess(Op a, Op b, Bounded then, Bounded otherwise) {
        Ops ops = then.ops;
        return new Bounded(
                ops, ops.ifLess(a, b, then.value, otherwise.value), ops.ifLess(a, b, then.error, otherwise.error));
    }

    Bounded negate() {
        return new Bounded(ops, ops.negate(value), error);
    }

    Bounded plus(Bounded other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        return result(ops.add(value, other.value), ops.add(error, other.error));
    }

    private boolean isZero() {
        return value.is(0) && error.is(0);
    }

    Bounded minus(Bounded other) {
        return plus(other.negate());
    }

    Bounded times(Bounded other) {
        if (value.is(1) && error.is(0)) {
            return other;
        }
        Op inherited =
                ops.add(ops.multiply(error, ops.add(other.size(), other.doubt())), ops.multiply(size(), other.error));
        return result(ops.multiply(value, other.value), ops.add(inherited, underflow(other.underflow())));
    }

    private Op underflow() {
        return underflow(ops.constant(UNDERFLOW));
    }

    /** An exact 0 stays exact. */
    private Op underflow(Op amount) {
        return ops.ifLess(ops.zero, error, amount, unlessZero(amount));
    }

    Bounded over(Bounded other) {
        Op quotient = ops.divide(value, other.value);
        Op inherited = other.overLeast(ops.add(error, ops.multiply(size(ops, quotient), other.error)));
        return result(quotient, ops.add(inherited, underflow()));
    }

    /** The slope of exp is largest at the upper bound. */
    private Op throughExp() {
        return ops.multiply(ops.exp(ops.add(value, doubt())), error);
    }

    Bounded exp() {
        return result(ops.exp(value), ops.add(throughExp(), ops.constant(UNDERFLOW)));
    }

    Bounded oneMinusExp() {
        return result(ops.apply(Opcode.ONE_MINUS_EXP, value), throughExp());
    }

    /** The logarithm, which near 1 is taken from the complement 1 − x. */
    Bounded log(Bounded complement) {
        Op inherited = ops.ifLess(value, ops.half, error, complement.error);
        return result(ops.apply(Opcode.LOG_CHANCE, value, complement.value), overLeast(inherited));
    }

    /** x^p, whose relative error is |p|·δx/|x| + |log x|·δp for as long as that is small. */
    Bounded power(Bounded exponent) {
        Op power = ops.power(value, exponent.value);
        Op relative = ops.add(
                ops.multiply(exponent.size(), overLeast(error)),
                ops.multiply(exponent.error, size(ops, ops.log(size()))));
        Op inherited = ops.ifLess(
                ops.constant(1e-3 / ROUNDING), relative, unknown(), ops.multiply(size(ops, power), relative));
        // Around 0, a positive power is at most that of the base's bound.
        Op atZero = ops.ifLess(
                ops.zero,
                exponent.value,
                ops.times(1 / ROUNDING, ops.power(ops.times(1e6, doubt()), exponent.value)),
                ops.times(Double.NaN, power));
        return result(power, ops.add(ops.ifLess(ops.times(1e6, doubt()), size(), inherited, atZero), underflow()));
    }

    /** It is exact, unless a whole number lies within the error. */
    Bounded floor() {
        Op low = ops.apply(Opcode.FLOOR, ops.subtract(value, doubt()));
        Op high = ops.apply(Opcode.FLOOR, ops.add(value, doubt()));
        return new Bounded(ops, high, ops.ifLess(ops.subtract(high, low), ops.half, ops.zero, unknown()));
    }

    Bounded min(Bounded other) {
        Op both = ops.add(error, other.error);
        Op chosen = ops.ifLess(
                size(ops, ops.subtract(value, other.value)),
                ops.times(ROUNDING, both),
                ops.ifLess(both, unknown(), both, ops.zero),
                ops.ifLess(value, other.value, error, other.error));
        // 0·∞ is NaN: with nothing known of one side, the choice is not known either.
        return new Bounded(
                ops,
                ops.ifLess(value, other.value, value, other.value),
                ops.add(chosen, ops.apply(Opcode.MULTIPLY, both, ops.zero)));
    }

    Bounded max(Bounded other) {
        Bounded mirrored = negate().min(other.negate());
        return new Bounded(ops, ops.ifLess(other.value, value, value, other.value), mirrored.error);
    }

    /** One of two different values, by the sign of this one. Nothing is known where that sign is in doubt. */
    Bounded choose(Bounded ifNegative, Bounded otherwise) {
        Bounded chosen = ifLess(value, ops.zero, ifNegative, otherwise);
        return new Bounded(ops, chosen.value, ops.ifLess(doubt(), size(), chosen.error, unknown()));
    }

    /** The most error with which the value is within so many roundings of its size, or below the range of doubles. */
    Op allowed(double roundings) {
        return ops.add(ops.times(roundings, size()), ops.times(1e-6 / ROUNDING, ops.underflow));
    }
}
