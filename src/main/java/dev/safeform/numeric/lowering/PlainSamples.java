package dev.safeform.numeric.lowering;

import dev.safeform.expr.Expr;
import dev.safeform.numeric.machine.Machine;
import dev.safeform.numeric.machine.Workspace;
import dev.safeform.numeric.program.Ops;
import dev.safeform.numeric.program.Program;
import dev.safeform.precise.Constants;
import dev.safeform.precise.PreciseFunction;
import dev.safeform.precise.Time;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/** Values of a formula in t that is not yet known to be a safety function. */
public final class PlainSamples {
    /** Where doubles fail and the formula has come to rest, only one time in so many is evaluated. */
    private static final int FLAT_STRIDE = 16;

    private PlainSamples() {}

    /** Values are good to the absolute tolerance. From the first positive time at which the formula has none, all are NaN. */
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
                int at = offset + i;
                boolean flat = at % FLAT_STRIDE != 0
                        && at > FLAT_STRIDE
                        && Math.abs(values[at - 1] - values[at - 1 - FLAT_STRIDE]) <= tolerance;
                values[at] = machine.value(1, i) <= tolerance
                        ? machine.value(0, i)
                        : flat ? values[at - 1] : precise.within(tolerance, Time.of(times[at]));
                if (Double.isNaN(values[at]) && times[at] > 0) {
                    Arrays.fill(values, offset + i, values.length, Double.NaN);
                    return values;
                }
            }
        }
        return values;
    }
}
