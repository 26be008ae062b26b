package dev.safeform.analysis;

import dev.safeform.derive.Sojourns;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.Renewal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A system's values at a list of times. */
public final class Timeline {
    /** The columns, in the order in which they are shown. */
    public static final List<String> COLUMNS = List.of("safety", "distribution", "probability", "density", "intensity");

    private static final double SLACK = 1e-9;

    private final DerivedSystem system;
    private final double[] times;
    private final List<double[][]> byState = new ArrayList<>();
    private final List<double[]> modeProbabilities;

    public Timeline(DerivedSystem system, double[] times, boolean withModes) {
        Limit.GRID_POINTS.check(times.length, "use fewer points");
        Limit.GRID_POINTS.check((double) times.length * system.best() / 4, "with many states, use fewer points");
        this.system = system;
        this.times = times.clone();
        this.modeProbabilities =
                withModes ? Arrays.stream(times).mapToObj(renewal(system)::at).toList() : List.of();
        for (int u = 1; u <= system.best(); u++) {
            Curve curve = system.curve(u);
            double[] up = curve.over(Quantity.SAFETY, times);
            double[] down = curve.over(Quantity.DISTRIBUTION, times);
            for (int i = 0; i < times.length; i++) {
                // The two are computed apart, so their sum checks both.
                if (Math.abs(up[i] + down[i] - 1) > 2 * SLACK) {
                    up[i] = Double.NaN;
                    down[i] = Double.NaN;
                }
            }
            byState.add(new double[][] {
                up,
                down,
                probability(system, u, times),
                curve.over(Quantity.DENSITY, times),
                curve.over(Quantity.INTENSITY, times)
            });
        }
    }

    /** p(t,u) = S(t,u) − S(t,u+1) for u = 0..z, from the side on which less cancels. */
    public static double[] probability(DerivedSystem system, int u, double[] times) {
        if (u == 0 || u == system.best()) {
            return u == 0
                    ? system.curve(1).over(Quantity.DISTRIBUTION, times)
                    : system.curve(u).over(Quantity.SAFETY, times);
        }
        double[] up = system.curve(u).over(Quantity.SAFETY, times);
        double[] down = system.curve(u).over(Quantity.DISTRIBUTION, times);
        double[] betterUp = system.curve(u + 1).over(Quantity.SAFETY, times);
        double[] betterDown = system.curve(u + 1).over(Quantity.DISTRIBUTION, times);
        return IntStream.range(0, times.length)
                .mapToDouble(i -> up[i] < betterDown[i] ? lead(up[i], betterUp[i]) : lead(betterDown[i], down[i]))
                .toArray();
    }

    /** A difference that cannot be negative. If it is by more than rounding, the states are out of order, and it is NaN. */
    static double lead(double larger, double smaller) {
        return larger >= smaller ? larger - smaller : larger >= smaller * (1 - SLACK) ? 0 : Double.NaN;
    }

    private static Renewal renewal(DerivedSystem system) {
        Operation operation = system.operation()
                .filter(found -> !found.transitions().isEmpty())
                .orElseThrow(() -> new Refusal(
                        "the probabilities of the modes over time need an operation with transitions, and `"
                                + system.name() + "` has none",
                        "leave out --modes"));
        Span first = operation.transitions().get(0).span();
        double[] initial = operation.modes().stream()
                .mapToDouble(mode -> system.value(
                        Optional.ofNullable(mode.initial())
                                .orElseThrow(() -> new Refusal(
                                        first,
                                        "the probabilities of the modes over time need initial probabilities",
                                        "add `initial …` to the modes")),
                        1))
                .toArray();
        Map<Expr, Curve> curves = new HashMap<>();
        return new Renewal(
                initial,
                operation.transitions().stream()
                        .map(move -> {
                            Structure sojourn = Optional.ofNullable(move.sojourn())
                                    .orElseThrow(() -> new Refusal(
                                            move.span(),
                                            "the probabilities of the modes over time need each sojourn's distribution, not only its mean",
                                            "write `sojourn exponential(mean = …)` or another lifetime"));
                            return new Renewal.Move(
                                    move.from(),
                                    move.to(),
                                    system.value(move.probability(), 1),
                                    curves.computeIfAbsent(system.concrete(Sojourns.survival(sojourn), 1), Curve::new));
                        })
                        .toList());
    }

    public DerivedSystem system() {
        return system;
    }

    public int size() {
        return times.length;
    }

    public double time(int point) {
        return times[point];
    }

    /** The value in one of the {@link #COLUMNS}. */
    public double value(int column, int point, int u) {
        return byState.get(u - 1)[column][point];
    }

    /** The names of the modes, if their probabilities were asked for; otherwise empty. */
    public List<String> modes() {
        return modeProbabilities.isEmpty()
                ? List.of()
                : system.operation().orElseThrow().modes().stream()
                        .map(Operation.Mode::name)
                        .toList();
    }

    public double modeProbability(int point, int mode) {
        return modeProbabilities.get(point)[mode];
    }
}
