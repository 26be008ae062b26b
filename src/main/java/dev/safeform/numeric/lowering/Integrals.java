package dev.safeform.numeric.lowering;

import dev.safeform.numeric.program.Knots;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Ops;
import dev.safeform.numeric.program.Slopes;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lowers the chances that have no closed form. */
record Integrals(Ops ops, Slopes slopes) {
    /** A chance, the times at which it is not smooth, and whether its density may have a pole at one of them. */
    record Operand(Chance chance, List<Double> kinks, boolean hasPole) {}

    /** W(t) = ∫₀ᵗ −R′·others. */
    Chance first(Operand intact, Operand others, Op at) {
        Op density = slopes.of(intact.chance.down());
        Knots knots = new Knots(
                Stream.concat(intact.kinks.stream(), others.kinks.stream()).toList(), List.of(), true);
        Op weight = against(1, ops.at(others.chance.up(), ops.point), intact.chance, knots);
        return call(
                Chance.steered(
                        ops,
                        weight,
                        ops.subtract(ops.one, weight),
                        ops.negate(ops.multiply(density, others.chance.up())),
                        ops.time),
                at);
    }

    /**
     * The sum of two lifetimes. At most one of them can pass t/2 without the sum passing t, so each integral stops
     * there, and has at most one singular end.
     */
    Chance convolution(Operand a, Operand b, Op at) {
        Op middle = ops.times(0.5, ops.time);
        Chance first = a.chance.map(op -> ops.at(op, middle));
        Chance second = b.chance.map(op -> ops.at(op, middle));
        Op up = ops.add(bothWays(a, b, Chance::up, true), ops.multiply(first.up(), second.up()));
        Op down = ops.subtract(bothWays(a, b, Chance::down, true), ops.multiply(first.down(), second.down()));
        Op density = bothWays(a, b, chance -> slopes.of(chance.down()), false);
        // S is at most S₁(t/2) + S₂(t/2); where that has underflowed, the integrals need not converge.
        Op bound = ops.add(first.up(), second.up());
        BinaryOperator<Op> unlessOver = (value, over) -> ops.ifLess(ops.underflow, bound, value, over);
        return call(
                Chance.steered(
                        ops,
                        unlessOver.apply(up, ops.zero),
                        unlessOver.apply(down, ops.one),
                        unlessOver.apply(density, ops.zero),
                        ops.time),
                at);
    }

    private Op bothWays(Operand a, Operand b, Function<Chance, Op> quantity, boolean isChance) {
        return ops.add(
                after(a.chance, quantity.apply(b.chance), new Knots(a.kinks, b.kinks, isChance || !b.hasPole)),
                after(b.chance, quantity.apply(a.chance), new Knots(b.kinks, a.kinks, isChance || !a.hasPole)));
    }

    /** ∫ g(t − s) dF(s) for s from 0 to t/2, with the mass that F has at 0. */
    private Op after(Chance earlier, Op g, Knots knots) {
        Op atom = ops.at(earlier.down(), ops.zero);
        return ops.add(
                against(0.5, ops.at(g, ops.subtract(ops.time, ops.point)), earlier, knots), ops.multiply(atom, g));
    }

    private Op against(double fraction, Op g, Chance measure, Knots knots) {
        return ops.integral(
                fraction, g, ops.at(slopes.of(measure.down()), ops.point), ops.at(measure.down(), ops.point), knots);
    }

    private Chance call(Chance body, Op at) {
        return body.map(op -> ops.function(op, at));
    }
}
