package dev.safeform.analysis;

import static dev.safeform.expr.Exprs.T;

import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Programs;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.Tests;
import dev.safeform.numeric.quadrature.JointAverage;
import dev.safeform.numeric.quadrature.Piecewise;
import dev.safeform.numeric.quadrature.Sampling;
import dev.safeform.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Averages a tree over the phase of each of its unrelated cycles of tests in turn. Only the last is t itself, in units that make its periods whole. */
final class TestCycles {
    /** An exponential life that is this likely to last from test to test changes on no finer scale. */
    private static final double GENTLE = 0.1;

    private TestCycles() {}

    static double average(Expr tree, List<Tests> cycles, Quantity quantity) {
        if (cycles.isEmpty()) {
            return new Curve(tree).at(quantity, 1);
        }
        if (quantity == Quantity.DENSITY) {
            return ofAny(tree, cycles, phased -> {
                Curve curve = new Curve(phased);
                return time -> curve.at(quantity, time);
            });
        }
        Tests cycle = cycles.get(0);
        List<Tests> rest = cycles.subList(1, cycles.size());
        Curve last = rest.isEmpty() ? new Curve(phased(tree, cycle, T, false)) : null;
        UnaryOperator<double[]> function = times -> last != null
                ? last.over(quantity, times)
                : Arrays.stream(times)
                        .map(time -> average(at(tree, cycle, time), rest, quantity))
                        .toArray();
        double[] ends = inUnits(cycle);
        return new Piecewise(function, Sampling.RISING).integral(0, ends) / ends[ends.length - 1];
    }

    /** For a value that may rise and fall between two tests. The members' own chances, which only rise, show where. */
    static double ofAny(Expr tree, List<Tests> cycles, Function<Expr, DoubleUnaryOperator> value) {
        Tests cycle = cycles.get(0);
        List<Tests> rest = cycles.subList(1, cycles.size());
        List<DoubleUnaryOperator> functions = new ArrayList<>();
        functions.add(
                rest.isEmpty()
                        ? value.apply(phased(tree, cycle, T, false))
                        : time -> ofAny(at(tree, cycle, time), rest, value));
        Trees.nodes(tree, false).stream()
                .filter(node ->
                        node.is(ChanceKind.TESTED) && cycle.periods().contains(Tests.period(node)) && !isGentle(node))
                .forEach(member -> functions.add(new Curve(phased(member, cycle, T, false))::distribution));
        return new JointAverage(
                        time -> functions.stream()
                                .mapToDouble(function -> function.applyAsDouble(time))
                                .toArray(),
                        Sampling.RISING)
                .over(inUnits(cycle), Workers.onAllCores(share -> {}))[0];
    }

    private static boolean isGentle(Expr tested) {
        Expr life = tested.arg(Arg.CURVE);
        return PowerLaw.exponential(life)
                .filter(law -> Math.exp(-Programs.constant(law.rate())
                                * Tests.period(tested).toDouble())
                        > GENTLE)
                .isPresent();
    }

    private static Expr at(Expr tree, Tests cycle, double time) {
        return phased(tree, cycle, Exprs.number(Rational.near(time)), false);
    }

    /** The times of the tests in one cycle. */
    static double[] inUnits(Tests cycle) {
        Tests whole = new Tests(cycle.periods().stream()
                .map(period -> period.over(cycle.unit()))
                .collect(Collectors.toSet()));
        return whole.upTo(whole.cycle().toDouble());
    }

    /** The tree with the members of a cycle at their ages at this time, just before or just after a test that falls on it. */
    static Expr phased(Expr tree, Tests cycle, Expr time, boolean before) {
        return new Rewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                if (!node.is(ChanceKind.TESTED) || !cycle.periods().contains(Tests.period(node))) {
                    return node.hasTime() && !node.is(ChanceKind.TESTED) ? Trees.mapArgs(node, this) : node;
                }
                Expr length = Exprs.number(Tests.period(node).over(cycle.unit()));
                Expr age = before
                        ? time.minus(length.times(Exprs.ceil(time.over(length)).plus(-1)))
                        : Exprs.mod(time, length);
                return node.arg(Arg.CURVE).with(T, Exprs.number(cycle.unit()).times(age));
            }
        }.apply(tree);
    }
}
