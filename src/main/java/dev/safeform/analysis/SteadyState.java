package dev.safeform.analysis;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.derive.importance.UpAndDown;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Generator;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Moments;
import dev.safeform.numeric.PreciseGates;
import dev.safeform.numeric.Programs;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.Tests;
import dev.safeform.numeric.chain.LongRun;
import dev.safeform.numeric.chain.Masses;
import dev.safeform.numeric.chain.Rates;
import dev.safeform.numeric.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The long run of a concrete tree of availabilities. Each member becomes its limit, with its frequency of failures as
 * its density. Tested members stay periodic, and the tree is averaged over their cycle.
 */
public final class SteadyState {
    /** Periods whose ratio is p/q move an average by about 1/(p·q) from that with independent phases. */
    private static final double UNRELATED = 1e10;

    private static final int MOST_CYCLES = 4;

    /** A chance of being down just after a test that changes no ninth digit, beside that just before the next. */
    private static final double NEGLIGIBLE = 1e-11;

    /** A difference of two averages has their error, so a smaller share of them keeps too few digits. */
    private static final double LEAST_JUMP_OF_AVERAGES = 0.1;

    private final Expr tree;

    /** The periods, in sets that have a short common cycle and are unrelated to one another. */
    private final List<Tests> cycles = new ArrayList<>();

    private boolean known = true;
    private boolean counted = true;
    private boolean repairs;

    public SteadyState(Expr availability) {
        this.tree = new Rewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                return !node.hasTime() ? node : Chances.isGate(node) ? Trees.mapArgs(node, this) : settled(node);
            }
        }.apply(availability);
        Tests.in(tree).periods().forEach(this::place);
    }

    private Expr settled(Expr member) {
        if (member.is(ChanceKind.TESTED)) {
            Curve life = new Curve(member.arg(Arg.CURVE));
            counted &= life.distribution(0)
                    <= NEGLIGIBLE * life.distribution(Tests.period(member).toDouble());

            return Chances.flowing(member, ZERO);
        }
        LongRunValues own = of(member);
        known &= !Double.isNaN(own.availability() + own.unavailability() + own.frequency());
        Expr chance = known ? new UpAndDown(own.availability(), own.unavailability()).frozen() : ONE;
        boolean returns = known && own.frequency() > Program.UNDERFLOW;
        repairs |= returns;
        return returns ? Chances.flowing(chance, Exprs.number(Rational.near(own.frequency()))) : chance;
    }

    /** A member that is not tested. */
    public static LongRunValues of(Expr member) {
        if (member.is(ChanceKind.CHAIN)) {
            Masses limit = new LongRun(Rates.of(Generator.of(member), Programs::constant)).limit();
            return new LongRunValues(Math.exp(limit.up()), Math.exp(limit.down()), Math.exp(limit.failing()));
        }
        if (!member.is(ChanceKind.REPAIRED)) {
            Curve curve = new Curve(member);
            return new LongRunValues(curve.limit(Quantity.SAFETY), curve.limit(Quantity.DISTRIBUTION), 0);
        }
        double life = mean(member.arg(Arg.CURVE));
        double repair = mean(member.arg(Arg.REPAIR));
        if (Double.isFinite(life + repair) || Double.isNaN(life + repair)) {
            return new LongRunValues(life / (life + repair), repair / (life + repair), 1 / (life + repair));
        }
        // In the end a life or a repair lasts for ever, or so long that the other has no share.
        Curve lives = new Curve(member.arg(Arg.CURVE));
        double up = Double.isFinite(repair) ? 1 : Double.isFinite(life) ? 0 : lives.limit(Quantity.SAFETY);
        double down = Double.isFinite(repair) || Double.isFinite(life)
                ? 1 - up
                : lives.limit(Quantity.DISTRIBUTION) * new Curve(member.arg(Arg.REPAIR)).limit(Quantity.SAFETY);
        return new LongRunValues(up / (up + down), down / (up + down), 0);
    }

    static double mean(Expr chance) {
        return PowerLaw.exponential(chance)
                .map(law -> 1 / Programs.constant(law.rate()))
                .orElseGet(() -> Moments.of(new Curve(chance)).mean());
    }

    private void place(Rational period) {
        for (int i = 0; i < cycles.size(); i++) {
            if (cycles.get(i).periods().stream().anyMatch(other -> isRelated(period, other))) {
                Set<Rational> joined = new TreeSet<>(cycles.get(i).periods());
                joined.add(period);
                cycles.set(i, new Tests(joined));
                known &= cycles.get(i).isShortCycle()
                        && cycles.subList(i + 1, cycles.size()).stream()
                                .flatMap(later -> later.periods().stream())
                                .noneMatch(other -> isRelated(period, other));
                return;
            }
        }
        cycles.add(new Tests(Set.of(period)));
        known &= cycles.size() <= MOST_CYCLES;
    }

    private static boolean isRelated(Rational a, Rational b) {
        return a.over(b).numerator().multiply(a.over(b).denominator()).doubleValue() < UNRELATED;
    }

    LongRunValues values() {
        if (!known) {
            return LongRunValues.UNKNOWN;
        }
        double down = TestCycles.average(tree, cycles, Quantity.DISTRIBUTION);
        double up = down < 0.5 && !cycles.isEmpty() ? 1 - down : TestCycles.average(tree, cycles, Quantity.SAFETY);
        return new LongRunValues(up, down, counted ? frequency(up, down) : Double.NaN);
    }

    /** The system comes back as often as it fails: through repairs, and in a jump at each test. */
    private double frequency(double up, double down) {
        double repaired = repairs ? TestCycles.average(tree, cycles, Quantity.DENSITY) : 0;
        double returns = repaired
                + cycles.stream().mapToDouble(cycle -> jumps(cycle, down < 0.5)).sum();
        double subtracted = Math.min(up, down)
                * cycles.stream().mapToDouble(cycle -> cycle.count(1)).sum();
        return returns < (cycles.size() > 1 ? LEAST_JUMP_OF_AVERAGES : PreciseGates.LEAST_SHARE) * subtracted
                ? repaired + cycles.stream().mapToDouble(this::preciseJumps).sum()
                : returns;
    }

    /** The chance that the tests of one cycle bring the system back, for each unit of time. */
    private double jumps(Tests cycle, boolean mostlyUp) {
        List<Tests> others = others(cycle);
        Quantity side = mostlyUp ? Quantity.DISTRIBUTION : Quantity.SAFETY;
        double[] ends = TestCycles.inUnits(cycle);
        Function<Boolean, double[]> values = before -> others.isEmpty()
                ? new Curve(TestCycles.phased(tree, cycle, T, before)).over(side, ends)
                : Arrays.stream(ends)
                        .map(end -> TestCycles.average(
                                TestCycles.phased(tree, cycle, Exprs.number((long) end), before), others, side))
                        .toArray();
        double[] before = values.apply(true);
        double[] after = values.apply(false);
        return IntStream.range(0, ends.length)
                        .mapToDouble(i -> Math.abs(before[i] - after[i]))
                        .sum()
                / cycle.cycle().toDouble();
    }

    /** The same where the jumps are tiny beside the chances that jump. */
    private double preciseJumps(Tests cycle) {
        List<Tests> others = others(cycle);
        UnaryOperator<Expr> jump = time -> PreciseGates.difference(
                TestCycles.phased(tree, cycle, time, false), TestCycles.phased(tree, cycle, time, true));
        DoubleUnaryOperator atTest = others.isEmpty()
                ? new PreciseGates(jump.apply(T))::value
                : end -> TestCycles.ofAny(
                        jump.apply(Exprs.number((long) end)), others, phased -> new PreciseGates(phased)::value);
        return Arrays.stream(TestCycles.inUnits(cycle)).map(atTest).sum()
                / cycle.cycle().toDouble();
    }

    private List<Tests> others(Tests cycle) {
        return cycles.stream().filter(other -> !other.equals(cycle)).toList();
    }

    /** The tree once all but its tested members have settled. */
    public Expr settled() {
        if (!known) {
            throw new Refusal("the long run cannot be had for each unit", "give a time with --at");
        }
        return tree;
    }
}
