package dev.safeform;

import dev.safeform.design.SweepGrid;
import dev.safeform.output.SweepRendering;
import dev.safeform.report.SweepChart;
import java.util.List;

/** Indicators over a grid of parameter values. */
public final class Sweep extends Result {
    private final SweepGrid grid;
    private final int drawn;

    /**
     * One combination of values.
     *
     * @param values in the order in which the parameters were given
     * @param indicators in the order of {@link Sweep#indicators}; NaN if one cannot be had
     * @param error why the model is invalid with these values, or else empty
     */
    public record Point(List<Double> values, List<Double> indicators, String error) {}

    Sweep(SweepGrid grid, boolean chosen) {
        super(new SweepRendering(grid));
        this.grid = grid;
        this.drawn = chosen ? grid.measures().size() : 1;
    }

    /** Returns the names of the indicators, such as {@code mean(2)}. */
    public List<String> indicators() {
        return grid.labels();
    }

    /** Returns every point; the last parameter changes fastest. */
    public List<Point> points() {
        return grid.points().stream()
                .map(point -> new Point(point.values(), point.indicators(), point.error()))
                .toList();
    }

    /**
     * Returns one line for each parameter that the system does not use, each point at which the model is invalid, and
     * each warning that a point adds.
     */
    public List<String> warnings() {
        return grid.remarks();
    }

    /** Draws the indicators that were asked for, or else the risk time, against the first parameter. */
    public byte[] plot(ImageFormat format) {
        return Boundary.call(() -> format.render(SweepChart.of(grid, drawn)));
    }
}
