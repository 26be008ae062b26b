package dev.safeform.precise;

import dev.safeform.expr.Expr;
import dev.safeform.precise.PreciseFunction.Side;
import dev.safeform.work.Memo;
import java.util.List;
import java.util.Optional;

/**
 * A {@link PreciseFunction} that is known to be a safety function. It never rises, so once S is too small for a double it
 * stays so, and likewise F going back. That spares the times at which a formula cancels worst.
 */
public final class PreciseSurvival {
    /** Below 2 to this power, times the time if that is less than 1, a chance leaves no density in doubles either. */
    private static final int NEGLIGIBLE = -1200;

    private static final int WIDEST = 1000;
    private static final int MOST_HALVINGS = 50;

    private final PreciseFunction function;
    private final Expr formula;
    private final Memo<Expr, List<Double>> kinks = new Memo<>();
    private final Memo<Side, Double> ends = new Memo<>();

    public PreciseSurvival(Expr formula) {
        this.formula = formula;
        this.function = new PreciseFunction(formula);
    }

    public PreciseFunction function() {
        return function;
    }

    public List<Double> kinks() {
        return kinks.get(formula, () -> Kinks.of(formula));
    }

    /** Whether S is 0 past its last kink. It has one analytic form there, so one value decides. */
    public boolean ends() {
        return !kinks().isEmpty()
                && function.resolved(Side.VALUE, Time.of(kinks().get(kinks().size() - 1) * (1 + 1e-9)), Double.NaN)
                        .filter(value -> value.signum() == 0)
                        .isPresent();
    }

    /** The nearest double; NaN if it cannot be had. */
    public double at(Side side, Time time) {
        double t = time.toDouble();
        if (t > end(Side.VALUE)) {
            return side == Side.COMPLEMENT ? 1 : 0;
        }
        if (t < end(Side.COMPLEMENT)) {
            return side == Side.VALUE ? 1 : 0;
        }
        return function.at(side, time);
    }

    /** A time after which S is negligible, or before which F is; NaN if none is found. */
    private double end(Side side) {
        return ends.get(side, () -> search(side, side == Side.VALUE ? 1 : -1));
    }

    /** The axis is direction·log₂ t. Where the chance cannot be had, the end is taken to be passed. */
    private double search(Side side, int direction) {
        double inside = -WIDEST;
        double outside = Double.POSITIVE_INFINITY;
        double found = Double.NaN;
        double probe = 0;
        for (int step = 0; step < MOST_HALVINGS && inside < WIDEST && !(found - inside < 0.1); step++) {
            double negligible = NEGLIGIBLE + Math.min(0, direction * probe);
            Optional<Dyadic> chance = function.resolved(side, Time.of(Math.pow(2, direction * probe)), negligible);
            if (chance.isPresent() && chance.get().order() > negligible) {
                inside = probe;
            } else {
                outside = probe;
                found = chance.isPresent() ? probe : found;
            }
            probe = Double.isInfinite(outside)
                    ? Math.min(WIDEST, 2 * inside + 4)
                    : Math.max((inside + outside) / 2, 2 * Math.min(0, outside) - 4);
        }
        return Math.pow(2, direction * found);
    }
}
