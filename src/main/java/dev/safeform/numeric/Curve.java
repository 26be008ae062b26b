package dev.safeform.numeric;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.kernel.Wide;
import dev.safeform.numeric.machine.BlockMachine;
import dev.safeform.numeric.machine.Machine;
import dev.safeform.numeric.machine.Workspace;
import dev.safeform.numeric.program.Program;
import dev.safeform.work.Threads;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One state's safety function, compiled. It is safe to share between threads. A point is computed in doubles, and again
 * in {@link Wide} numbers if an underflow may have spoilt it. A value that cannot be had is NaN.
 */
public final class Curve {
    private static final double TRUSTED = 1e-280;
    /** Convolutions in doubles are off by up to 1e-303, so they keep nine digits above this. */
    private static final double INTERPOLATED = 1e-290;
    /** A limit at t = 0 is read off at t = 2 to this power and its squares, as far as they keep nine digits. */
    private static final double NEAR_ZERO = -4096;

    private static final double NEAREST_ZERO = -0x1p20;

    /** Here any power of t has left the range of doubles, and a constant still has three digits. */
    private static final double AT_ZERO = -0x1p42;

    /** Rounding may carry a probability this far out of its range. */
    private static final double SLACK = 1e-9;

    private final Expr survival;
    private final Programs programs;
    private final PreciseGates gates;
    private final boolean convolves;
    private @Nullable Curve distant;
    private @Nullable Curve onset;
    private volatile @Nullable OptionalDouble start;
    private final @Nullable Program[] compiled = new Program[3];
    private final ThreadLocal<Scratch> scratch;

    private static final class Scratch {
        private final Workspace narrow = new Workspace(false);
        private final Workspace wide = new Workspace(true);
        private final @Nullable Program[] programs = new Program[3];
        private final double[] time = new double[1];
        private final double[] one = new double[1];
    }

    /** Takes a tree from {@code Unroller.concrete} in which no parameter is left. */
    public Curve(Expr survival) {
        this.survival = survival;
        this.programs = Programs.evaluated(survival);
        this.gates = new PreciseGates(survival);
        this.convolves = Trees.nodes(survival, false).stream().anyMatch(node -> node.is(ChanceKind.CONVOLUTION));
        this.scratch = ThreadLocal.withInitial(Scratch::new);
    }

    /** Makes all programs now, so that no later call has to walk a deep tree. */
    public void prepare() {
        for (int slot = 0; slot < compiled.length; slot++) {
            program(slot);
        }
    }

    private synchronized Program program(int slot) {
        Program program = compiled[slot];
        if (program == null) {
            program = slot == 0 ? programs.safety() : slot == 1 ? programs.distribution() : programs.density();
            compiled[slot] = program;
        }
        return program;
    }

    public Expr tree() {
        return survival;
    }

    /** The times at which the curve is not smooth, in rising order. */
    public List<Double> kinks() {
        return programs.kinks();
    }

    /** A curve with the same tail that can be had at any time, however late; this one if it holds no integral. */
    synchronized Curve distant() {
        if (distant == null) {
            Expr tail = new WithoutIntegrals().apply(survival);
            distant = tail.equals(survival) ? this : new Curve(tail);
        }
        return distant;
    }

    /** S or F at the time t·2^doublings, with no limit on the range of either. */
    Wide unbounded(Quantity quantity, double t, double doublings) {
        Machine machine = scratch.get().wide.machine(program(quantity == Quantity.SAFETY ? 0 : 1));
        machine.run(new double[] {t}, 0, null, doublings, 1);
        Wide value = new Wide();
        value.set(machine.mantissa(0, 0), machine.exponent(0, 0));
        return value;
    }

    /** The limit of S or F as t grows. */
    public double limit(Quantity quantity) {
        double farthest =
                distant().unbounded(quantity, 1, Tail.UTMOST_DOUBLINGS).toDouble();
        double late = Double.isNaN(farthest) ? at(quantity, Quantiles.LATEST) : farthest;
        return !Double.isNaN(farthest) || late == at(quantity, Math.sqrt(Quantiles.LATEST)) ? late : Double.NaN;
    }

    public double safety(double t) {
        return at(Quantity.SAFETY, t);
    }

    public double distribution(double t) {
        return at(Quantity.DISTRIBUTION, t);
    }

    public double at(Quantity quantity, double t) {
        double[] one = scratch.get().one;
        one[0] = t;
        evaluate(quantity, one, one);
        return one[0];
    }

    public double[] over(Quantity quantity, double[] times) {
        double[] results = new double[times.length];
        evaluate(quantity, times, results);
        return results;
    }

    /** Fills the results, which may be the array of times itself. Times must be finite and not negative. */
    public void evaluate(Quantity quantity, double[] times, double[] results) {
        Scratch own = scratch.get();
        int slot = quantity == Quantity.SAFETY ? 0 : quantity == Quantity.DISTRIBUTION ? 1 : 2;
        Program program = own.programs[slot];
        if (program == null) {
            program = program(slot);
            own.programs[slot] = program;
        }
        BlockMachine machine = (BlockMachine) own.narrow.machine(program);
        double[] first = machine.output(0);
        for (int offset = 0; offset < times.length; offset += machine.capacity()) {
            int count = Math.min(machine.capacity(), times.length - offset);
            requireTimes(times, offset, count);
            if (offset > 0) {
                Interruption.check();
            }
            machine.run(times, offset, null, 0, count);
            for (int i = 0; i < count; i++) {
                double value = first[i];
                double t = times[offset + i];
                if (slot == 2 && t == 0 && start().isPresent()) {
                    value = start().getAsDouble() / (quantity == Quantity.DENSITY ? 1 : machine.output(1)[i]);
                } else if (slot == 2 && cancels(value, machine.output(3)[i])) {
                    value = preciseDensity(t) / (quantity == Quantity.DENSITY ? 1 : machine.output(1)[i]);
                } else if (slot == 2) {
                    double up = machine.output(1)[i];
                    boolean trusted = (Math.abs(value) > TRUSTED || (t == 0 && value == 0))
                            && up > TRUSTED
                            && Double.isFinite(value);
                    double plain = machine.output(quantity == Quantity.DENSITY ? 0 : 2)[i] + 0.0;
                    value = t == 0 && convolves && !onset().equals(this)
                            ? onset().at(quantity, 0)
                            : trusted ? plain : again(own, program, quantity, t);
                    value = !(value >= 0) && quantity == Quantity.DENSITY && up == 0 && !(plain > 0)
                            ? 0
                            : rate(value, t, quantity == Quantity.DENSITY ? up : 1);
                } else if (!(value > INTERPOLATED && value <= 1)) {
                    value = Double.isNaN(value) || (convolves && value > Program.UNDERFLOW && value <= INTERPOLATED)
                            ? again(own, program, quantity, t)
                            : value;
                    value = value < -SLACK || value > 1 + SLACK ? Double.NaN : Math.max(0, Math.min(1, value));
                }

                results[offset + i] = value;
            }
        }
    }

    /** The density at 0, if the program cannot give it. */
    private OptionalDouble start() {
        OptionalDouble known = start;
        if (known == null) {
            known = Threads.call(() -> StartingDensity.isNeeded(survival)
                    ? OptionalDouble.of(StartingDensity.of(survival))
                    : OptionalDouble.empty());
            start = known;
        }
        return known;
    }

    /** On a deep stack, since it walks the tree. */
    private double preciseDensity(double t) {
        return Threads.call(() -> gates.density(t));
    }

    private static boolean cancels(double density, double subtracted) {
        return subtracted > TRUSTED
                && Double.isFinite(subtracted)
                && Math.abs(density) < PreciseGates.LEAST_SHARE * subtracted;
    }

    private synchronized Curve onset() {
        if (onset == null) {
            Expr start = new Onset().apply(survival);
            onset = start.equals(survival) ? this : new Curve(start);
        }
        return onset;
    }

    /** A density or an intensity is negative only by rounding, and infinite only as a limit at t = 0. */
    private static double rate(double value, double t, double scale) {
        if (value < 0) {
            return -value * t < SLACK * scale && t > 0 ? 0 : Double.NaN;
        }
        return Double.isInfinite(value) && t > 0 ? Double.NaN : value;
    }

    private static void requireTimes(double[] times, int offset, int count) {
        for (int i = offset; i < offset + count; i++) {
            if (!(times[i] >= 0 && times[i] <= Double.MAX_VALUE)) {
                throw new IllegalArgumentException("a time must be finite and not negative, but is " + times[i]);
            }
        }
    }

    private double again(Scratch own, Program program, Quantity quantity, double t) {
        if (t != 0) {
            double value = wide(own, program, quantity, t, 0);
            return Double.isNaN(value) && isZeroFromTheRight(own, program, quantity, t) ? 0 : value;
        }
        double limit = wide(own, program, quantity, 1, AT_ZERO);
        if (limit == 0 || Double.isInfinite(limit)) {
            return limit;
        }
        double near = Double.NaN;
        for (double doublings = NEAR_ZERO; doublings >= NEAREST_ZERO; doublings *= 2) {
            double nearer = wide(own, program, quantity, 1, doublings);
            if (Math.abs(near - nearer) <= 5e-10 * Math.abs(near)
                    && !(Math.abs(near - limit) > 0.01 * Math.abs(near))) {
                return nearer;
            }
            near = nearer;
        }
        return Double.NaN;
    }

    /** Integrals fail just at a sharp end, and before a late start the odds of a large group are infinite and have no slope. */
    private boolean isZeroFromTheRight(Scratch own, Program program, Quantity quantity, double t) {
        double later = t * (1 + 1e-12);
        if (quantity != Quantity.SAFETY
                && quantity != Quantity.DISTRIBUTION
                && unbounded(Quantity.DISTRIBUTION, later, 0).mantissa() == 0) {
            return true;
        }
        return kinks().stream().anyMatch(kink -> Math.abs(t - kink) < 1e-14 * kink)
                && wide(own, program, quantity, later, 0) == 0;
    }

    private static double wide(Scratch own, Program program, Quantity quantity, double mantissa, double exponent) {
        Machine machine = own.wide.machine(program);
        own.time[0] = mantissa;
        machine.run(own.time, 0, null, exponent, 1);
        int output = quantity == Quantity.INTENSITY ? 2 : 0;
        // If S has a coarse exponent, that of f must cancel it; otherwise the two were rounded differently.
        boolean lost =
                output == 2 && Math.min(-machine.exponent(1, 0), Math.abs(machine.exponent(2, 0))) >= Wide.COARSE;
        return lost ? Double.NaN : machine.value(output, 0) + 0.0;
    }
}
