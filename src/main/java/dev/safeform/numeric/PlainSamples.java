package dev.safeform.numeric;

import dev.safeform.expr.Expr;
import dev.safeform.precise.Constants;
import dev.safeform.precise.PreciseFunction;
import dev.safeform.precise.Time;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/** Values of a formula in t that is not yet known to be a safety function. */
public final class PlainSamples {
    private PlainSamples() {}

    /** Each value is within the absolute tolerance. From the first time at which the formula has none, all are NaN. */
    public static double[] of(Expr formula, double[] times, double tolerance) {
        double[] values = new double[times.length];
        if (!formula.hasTime()) {
            Arrays.fill(values, Constants.of(formula));
            return values;
        }
        Ops ops = new Ops();
        Bounded shortcut = new DoubleForm(ops, constant -> ops.constant(Double.NaN), ops.zero).value(formula);
        Machine machine = new Workspace(false)
                .machine(Program.of(List.of(shortcut.value(), shortcut.doubt()), new HashMap<>(), false));
        PreciseFunction precise = new PreciseFunction(formula);
        for (int offset = 0; offset < times.length; offset += machine.capacity()) {
            int count = Math.min(machine.capacity(), times.length - offset);
            machine.run(times, offset, null, 0, count);
            for (int i = 0; i < count; i++) {
                values[offset + i] = machine.value(1, i) <= tolerance
                        ? machine.value(0, i)
                        : precise.within(tolerance, Time.of(times[offset + i]));
                if (Double.isNaN(values[offset + i])) {
                    Arrays.fill(values, offset + i, values.length, Double.NaN);
                    return values;
                }
            }
        }
        return values;
    }
}
