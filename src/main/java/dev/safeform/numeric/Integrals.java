package dev.safeform.numeric;

import java.util.function.BinaryOperator;
import java.util.function.Function;

/** Lowers the chances that have no closed form. */
record Integrals(Ops ops, Slopes slopes) {
    /** W(t) = ∫₀ᵗ −R′·others. */
    Chance first(Chance intact, Chance others, Op at) {
        Op density = slopes.of(intact.down());
        Op weight = against(1, ops.at(others.up(), ops.point), intact);
        return call(
                Chance.steered(
                        ops,
                        weight,
                        ops.subtract(ops.one, weight),
                        ops.negate(ops.multiply(density, others.up())),
                        ops.time),
                at);
    }

    /**
     * The sum of two lifetimes. At most one of them can pass t/2 without the sum passing t, so each integral stops
     * there, and has at most one singular end.
     */
    Chance convolution(Chance a, Chance b, Op at) {
        Op middle = ops.times(0.5, ops.time);
        Op up = ops.add(bothWays(a, b, Chance::up), ops.multiply(ops.at(a.up(), middle), ops.at(b.up(), middle)));
        Op down = ops.subtract(
                bothWays(a, b, Chance::down), ops.multiply(ops.at(a.down(), middle), ops.at(b.down(), middle)));
        Op density = bothWays(a, b, chance -> slopes.of(chance.down()));
        // S is at most S₁(t/2) + S₂(t/2); where that has underflowed, the integrals need not converge.
        Op bound = ops.add(ops.at(a.up(), middle), ops.at(b.up(), middle));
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

    private Op bothWays(Chance a, Chance b, Function<Chance, Op> quantity) {
        return ops.add(after(a, quantity.apply(b)), after(b, quantity.apply(a)));
    }

    /** ∫ g(t − s) dF(s) for s from 0 to t/2, with the mass that F has at 0. */
    private Op after(Chance earlier, Op g) {
        Op atom = ops.at(earlier.down(), ops.zero);
        return ops.add(against(0.5, ops.at(g, ops.subtract(ops.time, ops.point)), earlier), ops.multiply(atom, g));
    }

    private Op against(double fraction, Op g, Chance measure) {
        return ops.integral(
                fraction, g, ops.at(slopes.of(measure.down()), ops.point), ops.at(measure.down(), ops.point));
    }

    private Chance call(Chance body, Op at) {
        return body.map(op -> ops.function(op, at));
    }
}
