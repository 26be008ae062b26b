package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Digits;
import dev.safeform.derive.importance.UpAndDown;
import dev.safeform.derive.importance.ValuesAtTime;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import java.util.Map;
import java.util.function.Function;

/** The values of a system's trees at one time and in one state. */
record Frozen(DerivedSystem system, double time, int state, Function<Expr, Curve> curves, Map<Expr, UpAndDown> known)
        implements ValuesAtTime {
    @Override
    public double value(Expr value) {
        return system.value(value, state);
    }

    @Override
    public UpAndDown odds(Expr chance) {
        return known.computeIfAbsent(chance, tree -> odds(curves.apply(tree)));
    }

    @Override
    public UpAndDown frozenOdds(Expr gate) {
        return known.computeIfAbsent(gate, tree -> odds(new Curve(system.concrete(tree, state))));
    }

    private UpAndDown odds(Curve curve) {
        UpAndDown odds = new UpAndDown(curve.safety(time), curve.distribution(time));
        if (Double.isNaN(odds.up() + odds.down())) {
            throw new Refusal(
                    "the safety function of a unit cannot be had at t = " + Digits.show(time, 15), "try another time");
        }
        return odds;
    }

    @Override
    public double density(Expr chance, double at) {
        return new Curve(system.concrete(chance, state)).at(Quantity.DENSITY, at);
    }
}
