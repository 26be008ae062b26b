package dev.safeform.numeric.lowering;

import dev.safeform.numeric.program.Knots;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Ops;
import dev.safeform.numeric.program.Slopes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lowers the chances that have no closed form. */
record Integrals(Ops ops, Slopes slopes) {

    /** A chance, and the times at which it is not smooth. */
    record Operand(Chance chance, List<Double> kinks) {}

    /** W(t) = ∫₀ᵗ −R′·others. */
    Chance first(Operand intact, Operand others, List<Double> kinks, Op at) {
        Op density = slopes.of(intact.chance.down());
        Op weight =
                against(1, ops.time, List.of(ops.at(others.chance.up(), ops.point)), intact.chance, Knots.at(kinks));
        return call(
                Chance.steered(
                        ops,
                        weight,
                        ops.subtract(ops.one, weight),
                        ops.negate(ops.multiply(density, others.chance.up())),
                        ops.time),
                kinks,
                at);
    }

    /**
     * The sum of two lifetimes. At most one of them can pass t/2 without the sum passing t, so each integral stops
     * there, and has at most one singular end.
     */
    Chance convolution(Operand a, Operand b, List<Double> kinks, Op at) {
        Op middle = ops.times(0.5, ops.time);
        Chance first = a.chance.map(op -> ops.at(op, middle));
        Chance second = b.chance.map(op -> ops.at(op, middle));
        // S is at most S₁(t/2) + S₂(t/2). Where that has underflowed, the integrals need not converge, and are taken at
        // 0.
        Op bound = ops.add(first.up(), second.up());
        BinaryOperator<Op> unlessOver = (value, over) -> ops.ifLess(ops.underflow, bound, value, over);
        Op t = unlessOver.apply(ops.time, ops.zero);
        Op up = ops.add(bothWays(a, b, t, Chance::up, false), ops.multiply(first.up(), second.up()));
        Op down = ops.subtract(bothWays(a, b, t, Chance::down, false), ops.multiply(first.down(), second.down()));
        Op density = bothWays(a, b, t, chance -> slopes.of(chance.down()), true);
        return call(
                Chance.steered(
                        ops,
                        unlessOver.apply(up, ops.zero),
                        unlessOver.apply(down, ops.one),
                        unlessOver.apply(density, ops.zero),
                        ops.time),
                kinks,
                at);
    }

    private Op bothWays(Operand a, Operand b, Op t, Function<Chance, Op> quantity, boolean density) {
        return ops.add(
                after(a, b, t, quantity.apply(b.chance), density), after(b, a, t, quantity.apply(a.chance), density));
    }

    /** ∫ g(t − s) dF(s) for s from 0 to t/2, with the mass that F has at 0. */
    private Op after(Operand earlier, Operand later, Op t, Op g, boolean density) {
        Knots knots = new Knots(earlier.kinks, later.kinks, density && !later.kinks.isEmpty());
        List<Op> mirrored = (knots.ofDensity() ? Stream.of(g, later.chance.up()) : Stream.of(g))
                .map(op -> ops.at(op, ops.subtract(ops.time, ops.point)))
                .toList();
        return ops.add(
                against(0.5, t, mirrored, earlier.chance, knots),
                ops.multiply(ops.at(earlier.chance.down(), ops.zero), g));
    }

    /** {@code factor} holds g, and G if the knots say so. */
    private Op against(double fraction, Op t, List<Op> factor, Chance measure, Knots knots) {
        List<Op> body = new ArrayList<>(factor);
        body.addAll(1, List.of(ops.at(slopes.of(measure.down()), ops.point), ops.at(measure.down(), ops.point)));
        return measure.down().hasTime() ? ops.integral(fraction, t, body, knots) : ops.zero;
    }

    private Chance call(Chance body, List<Double> kinks, Op at) {
        return body.map(op -> ops.function(op, Knots.at(kinks), at));
    }
}
