package dev.safeform.numeric;

import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.lowering.Chance;
import dev.safeform.numeric.lowering.Lowering;
import dev.safeform.numeric.lowering.Measurements;
import dev.safeform.numeric.lowering.Target;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Opcode;
import dev.safeform.numeric.program.Ops;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.program.Slopes;
import dev.safeform.work.Memo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The programs for one concrete tree, each made when it is first asked for. */
public final class Programs {
    private static final Measurements BY_CURVES = new Measurements() {
        @Override
        public Start start(Expr chance) {
            Curve curve = new Curve(chance);
            return new Start(curve.safety(0), curve.distribution(0), curve.at(Quantity.DENSITY, 0));
        }

        @Override
        public boolean hasEnded(Expr chance, double time) {
            return new Curve(chance).unbounded(Quantity.SAFETY, time, 0).mantissa() == 0;
        }

        @Override
        public double mean(Expr chance) {
            return Moments.of(new Curve(chance)).mean();
        }

        @Override
        public DoubleUnaryOperator unavailability(Expr life, Expr repair) {
            Renewal renewal = new Renewal(
                    new double[] {1, 0},
                    List.of(new Renewal.Move(0, 1, 1, new Curve(life)), new Renewal.Move(1, 0, 1, new Curve(repair))));
            Memo<Double, Double> known = new Memo<>();
            return t -> Double.isFinite(t) ? known.get(t, () -> renewal.at(t)[1]) : Double.NaN;
        }
    };

    private final Ops ops = new Ops();
    private final Slopes slopes = new Slopes(ops);
    private final List<Expr> arguments = new ArrayList<>();
    private final Map<List<Op>, Program> bodies = new HashMap<>();
    private final Lowering lowering;
    private final Expr survival;
    private final Chance chance;

    /** Takes a tree from {@code Unroller.concrete}. */
    private Programs(Expr survival, Target target) {
        this.lowering = new Lowering(ops, slopes, arguments, BY_CURVES, target);
        this.survival = survival;
        this.chance = lowering.chance(survival);
    }

    /** For the evaluator, with no parameter left. */
    static Programs evaluated(Expr survival) {
        return new Programs(survival, Target.EVALUATOR);
    }

    /** For code that has doubles alone. Parameters left in the tree become arguments. */
    public static Programs exported(Expr survival) {
        return new Programs(survival, Target.CODE);
    }

    /** The same for a spreadsheet. */
    public static Programs inSheet(Expr survival) {
        return new Programs(survival, Target.SHEET);
    }

    /** The exported programs that give the density of this tree. */
    public Programs forDensity() {
        return Trees.nodes(survival, false).stream().anyMatch(node -> node.is(ChanceKind.CUSTOM) && node.hasTime())
                ? new Programs(survival, Target.DENSITY_CODE)
                : this;
    }

    /** S and F, and then S of each of these other trees. */
    public synchronized Program beside(List<Expr> parts) {
        return Program.of(
                Stream.concat(
                                Stream.of(chance.up(), chance.down()),
                                parts.stream().map(part -> lowering.chance(part).up()))
                        .toList(),
                bodies,
                false);
    }

    /** One output: the density. At t = 0 it is the evaluator's limit, or with kept parameters NaN if that is 0·∞. */
    public synchronized Program densityAlone() {
        Op density = chance.density(ops, slopes);
        Op start = lowering.chance(new Onset().apply(survival)).density(ops, slopes);
        if (Trees.parameters(survival).isEmpty()) {
            double limit = new Curve(survival).at(Quantity.DENSITY, 0);
            double plain = new ExportedCurve(Program.of(List.of(density), bodies, false), new double[0]).outputs(0)[0];
            start = plain == limit || Math.abs(plain / limit - 1) < 1e-12 ? density : ops.constant(limit);
        }
        return Program.of(List.of(ops.ifLess(ops.zero, ops.time, density, start)), bodies, false);
    }

    synchronized List<Double> kinks() {
        return lowering.kinks(survival);
    }

    /** The value of a concrete tree that does not depend on time. */
    public static double constant(Expr value) {
        if (value.isNumber() && value.value().digits() < 100) {
            return value.value().toDouble();
        }
        Ops ops = new Ops();
        Op op = new Lowering(ops, new Slopes(ops), new ArrayList<>(), BY_CURVES, Target.EVALUATOR).value(value);
        return op.isConstant() ? op.constant() : Double.NaN;
    }

    /** The kept parameters, each with its own arguments, such as λ(2), in the order of their positions. */
    public List<Expr> arguments() {
        return List.copyOf(arguments);
    }

    /** One output: S. Rounding may carry it just past 1. */
    public synchronized Program safety() {
        return Program.of(List.of(chance.up()), bodies, false);
    }

    /** One output: F. Rounding may carry it just past 1. */
    public synchronized Program distribution() {
        return Program.of(List.of(chance.down()), bodies, false);
    }

    /** Four outputs: the density, S, the intensity, and a bound on what the decisions subtract in the density. */
    synchronized Program density() {
        Op density = chance.density(ops, slopes);
        Op smaller = ops.ifLess(chance.up(), chance.down(), chance.up(), chance.down());
        // Where a pivot is up, the system is on its smaller side with a chance of at most smaller/S_pivot.
        Op subtracted = PreciseGates.pivots(survival).stream()
                .map(lowering::chance)
                .map(pivot -> ops.multiply(
                        pivot.density(ops, slopes),
                        ops.ifLess(smaller, pivot.up(), ops.divide(smaller, pivot.up()), ops.one)))
                .reduce(ops.zero, ops::add);
        return Program.of(
                List.of(density, chance.up(), ops.apply(Opcode.DIVIDE, density, chance.up()), subtracted),
                bodies,
                false);
    }
}
