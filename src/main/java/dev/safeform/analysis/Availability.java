package dev.safeform.analysis;

import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.PowerLaw;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantiles;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.Tests;
import dev.safeform.numeric.quadrature.Piecewise;
import dev.safeform.work.Memo;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The chance that a system is in a subset, whether or not it has left it before. A value that cannot be had is NaN. */
public final class Availability {
    private final DerivedSystem view;
    private final Memo<Integer, LongRunValues> longRuns = new Memo<>();

    Availability(DerivedSystem view) {
        this.view = view;
    }

    /** The system with A(t,u) in the place of S(t,u), and so U(t,u) in that of F. */
    public DerivedSystem view() {
        return view;
    }

    public LongRunValues longRun(int u) {
        return longRuns.get(u, () -> new SteadyState(view.concrete(view.survival(), view.requireState(u))).values());
    }

    /** Whether its values over time have six decimal places only. */
    public boolean isApproximate() {
        return IntStream.rangeClosed(1, view.best())
                .anyMatch(u -> Outages.hasRenewal(List.of(view.curve(u).tree())));
    }

    public Tests tests(int u) {
        return Tests.in(view.curve(u).tree());
    }

    /** The average of U from 0 to each time. */
    public double[] meanUnavailability(double[] times, int u) {
        Curve curve = view.curve(u);
        double last = Arrays.stream(times).max().orElse(0);
        Outages outages = new Outages(List.of(curve.tree()), last);
        Piecewise integrals =
                new Piecewise(instants -> curve.over(Quantity.DISTRIBUTION, instants), outages.sampling());
        Map<Double, Double> averages = new HashMap<>();
        double from = 0;
        double sum = 0;
        for (double to : Arrays.stream(times).sorted().distinct().toArray()) {
            sum += outages.reaches(to) ? integrals.integral(from, outages.ends(from, to)) : Double.NaN;
            averages.put(to, to == 0 ? curve.distribution(0) : Math.min(1, sum / to));
            from = to;
        }
        return Arrays.stream(times)
                .map(time -> Objects.requireNonNull(averages.get(time)))
                .toArray();
    }

    /** A round time by which the curves have shown their course: a few tests, cycles or repairs. */
    public double horizon() {
        double longest = IntStream.rangeClosed(1, view.best())
                .mapToDouble(u -> horizon(view.curve(u).tree(), new HashSet<>()))
                .max()
                .orElse(0);
        return TimeAxis.roundedUp(longest > 0 ? longest : 1);
    }

    private static double horizon(Expr node, Set<Expr> seen) {
        if (!node.hasTime() || !seen.add(node)) {
            return 0;
        }
        if (Chances.isGate(node)) {
            return node.args().stream()
                    .mapToDouble(arg -> horizon(arg, seen))
                    .max()
                    .orElse(0);
        }
        if (node.is(ChanceKind.TESTED)) {
            return 3 * Tests.period(node).toDouble();
        }
        if (node.is(ChanceKind.REPAIRED)) {
            double life = SteadyState.mean(node.arg(Arg.CURVE));
            double repair = SteadyState.mean(node.arg(Arg.REPAIR));
            double time =
                    PowerLaw.isExponential(node.arg(Arg.CURVE)) ? 7 / (1 / life + 1 / repair) : 4 * (life + repair);
            return Double.isFinite(time) ? time : 0;
        }
        Curve curve = new Curve(node);
        double down = curve.limit(Quantity.DISTRIBUTION);
        double start = curve.distribution(0);
        double time = down > start
                ? Quantiles.first(
                        curve, down - (down - start) / 500, curve.limit(Quantity.SAFETY) + (down - start) / 500)
                : 0;
        return Double.isFinite(time) ? time : 0;
    }
}
