package dev.safeform.numeric;

import dev.safeform.numeric.machine.Machine;
import dev.safeform.numeric.machine.Workspace;
import dev.safeform.numeric.program.Program;
import java.util.HashMap;
import java.util.Map;

/** What exported code gives for a tree: its program, run in doubles alone. */
public final class ExportedCurve {
    private final Workspace workspace = new Workspace(false);
    private final Program safety;
    private final Program distribution;

    /** {@code values} holds those of the programs' arguments. */
    public ExportedCurve(Programs programs, double[] values) {
        Map<Program, Program> bound = new HashMap<>();
        this.safety = programs.safety().with(values, bound);
        this.distribution = programs.distribution().with(values, bound);
    }

    /** S or F. As in the code, NaN gives way to the limit at t = 0, or to the end value if that was reached before. */
    public double at(Quantity quantity, double t) {
        Program program = quantity == Quantity.SAFETY ? safety : distribution;
        double value = run(program, t);
        if (Double.isNaN(value) && t == 0) {
            double near = run(program, 1e-100);
            double nearer = run(program, 1e-150);
            value = Math.abs(near - nearer) <= 1e-9 * near ? nearer : nearer < near ? 0 : Double.NaN;
        } else if (Double.isNaN(value)) {
            for (double earlier = t / 4; Double.isNaN(value) && earlier > Quantiles.EARLIEST; earlier /= 4) {
                value = run(program, earlier);
            }
            double end = quantity == Quantity.SAFETY ? 0 : 1;
            value = Math.abs(value - end) <= 1e-12 * end ? end : Double.NaN;
        }
        return Math.max(0, Math.min(1, value));
    }

    private double run(Program program, double t) {
        Machine machine = workspace.machine(program);
        machine.run(new double[] {t}, 0, null, 0, 1);
        return machine.value(0, 0);
    }
}
