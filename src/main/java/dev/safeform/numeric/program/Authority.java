package dev.safeform.numeric.program;

import dev.safeform.expr.Expr;
import dev.safeform.numeric.kernel.Wide;
import dev.safeform.numeric.quadrature.Interpolation;
import dev.safeform.precise.Dyadic;
import dev.safeform.precise.PreciseFunction;
import dev.safeform.precise.PreciseSurvival;
import dev.safeform.precise.Time;
import java.util.function.Consumer;

/** S, F or the density of a user's formula as typed. It stands in wherever the form in doubles is not shown to agree. */
public final class Authority implements Detail {
    /** Rounded coefficients may carry a formula this far past 0 or 1. */
    private static final double SLACK = 1e-9;

    private final PreciseSurvival survival;
    private final PreciseFunction.Side side;
    private final boolean isChance;
    private final Interpolation narrowTable = new Interpolation(Program.UNDERFLOW);
    private final Interpolation wideTable = new Interpolation(0);

    public Authority(PreciseSurvival survival, PreciseFunction.Side side) {
        this(survival, side, true);
    }

    private Authority(PreciseSurvival survival, PreciseFunction.Side side, boolean isChance) {
        this.survival = survival;
        this.side = side;
        this.isChance = isChance;
    }

    /** For any value in t, whatever its range. */
    public static Authority ofValue(Expr value) {
        return new Authority(new PreciseSurvival(value), PreciseFunction.Side.VALUE, false);
    }

    double at(double t) {
        if (!Double.isFinite(t)) {
            return isChance ? Double.NaN : t;
        }
        return isChance
                ? inRange(survival.at(side, Time.typed(t)))
                : survival.function().at(side, Time.typed(t));
    }

    /** A probability that leaves its range is no result. */
    public double inRange(double value) {
        if (!isChance || side == PreciseFunction.Side.DECLINE) {
            return value;
        }
        return value < -SLACK || value > 1 + SLACK ? Double.NaN : Math.max(0, Math.min(1, value));
    }

    /** Replaces a time by the value there. Inside an integral, where it is asked for so often, it is interpolated. */
    public void call(Wide argument, boolean wide, boolean nested) {
        Consumer<Wide> direct = wide ? this::unbounded : time -> time.setPlain(at(time.toDouble()));
        if (!nested || !isChance || !(wide ? wideTable : narrowTable).lookUp(direct, survival.kinks(), argument)) {
            direct.accept(argument);
        }
    }

    private void unbounded(Wide argument) {
        if (!Double.isFinite(argument.mantissa())) {
            argument.setPlain(Double.NaN);
            return;
        }
        Time time = argument.exponent() == 0
                ? Time.typed(argument.mantissa())
                : Time.of(Dyadic.of(argument.mantissa()).scaled(argument.exponent()));
        Dyadic value = survival.function().unbounded(side, time).orElse(null);
        if (value == null
                || value.isInfinite()
                || value.signum() == 0
                || inRange(value.toDouble()) != value.toDouble()) {
            argument.setPlain(value == null ? Double.NaN : inRange(value.toDouble()));
        } else if (Math.abs(value.order()) < Wide.COARSE) {
            argument.set(inRange(value.signum()) == value.signum() ? value.fraction() : 0, value.order());
        } else {
            // Such an exponent is rounded. A density must share that of S, for the intensity to come out.
            Dyadic scale = side == PreciseFunction.Side.DECLINE
                    ? survival.function()
                            .unbounded(PreciseFunction.Side.VALUE, time)
                            .filter(up -> up.signum() > 0 && up.order() <= -Wide.COARSE)
                            .orElse(value)
                    : value;
            Wide factor = new Wide();
            factor.set(value.quotient(scale).fraction(), value.quotient(scale).order());
            argument.setExp(Math.max(-1e300, scale.order() * Wide.LN2));
            argument.setProduct(argument, factor);
        }
    }
}
