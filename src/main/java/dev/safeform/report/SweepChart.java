package dev.safeform.report;

import dev.safeform.design.Measure;
import dev.safeform.design.SweepGrid;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.output.Cell;
import dev.safeform.output.Wording;
import dev.safeform.report.figure.Chart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A sweep against its first parameter, with one curve for each indicator and each combination of the others. */
public final class SweepChart {
    /** Positive values that span this factor get a logarithmic axis, unless they are evenly spaced. */
    private static final double WIDE = 100;

    private SweepChart() {}

    /** Draws the first {@code count} indicators. */
    public static Chart of(SweepGrid grid, int count) {
        List<Measure> measures = grid.measures().subList(0, count);
        if (measures.stream().map(Measure::isProbability).distinct().count() > 1) {
            throw new Refusal("times and probabilities cannot share one axis", "draw them in two plots");
        }
        Map<String, List<Chart.Point>> curves = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            for (SweepGrid.Point point : grid.points()) {
                String name = Stream.of(count > 1 ? measures.get(i).label() : "", grid.place(point, 1))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
                curves.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(new Chart.Point(
                                point.values().get(0), point.indicators().get(i)));
            }
        }
        Limit.SWEEP_CURVES.check(curves.size(), "the first --vary is the x axis; give the others fewer values");
        curves.values().forEach(curve -> curve.sort(Comparator.comparingDouble(Chart.Point::x)));
        List<Chart.Point> points =
                curves.values().stream().flatMap(List::stream).toList();
        if (points.stream().noneMatch(point -> Double.isFinite(point.y()))) {
            throw new Refusal("no point of this sweep has a finite value to draw", "look at it as a table, without -o");
        }
        double[] x = points.stream().mapToDouble(Chart.Point::x).distinct().toArray();
        boolean uneven = x.length > 2 && x[x.length - 1] - x[x.length - 2] > 2 * (x[1] - x[0]);
        return new Chart(
                Wording.heading(grid.system()),
                new Chart.Axis(
                        Cell.of(grid.parameters().get(0)),
                        uneven && isWide(DoubleStream.of(x), WIDE / 10),
                        x.length > 1 ? x[0] : Double.NaN,
                        x.length > 1 ? x[x.length - 1] : Double.NaN),
                Chart.Axis.of(label(grid, measures), isWide(points.stream().mapToDouble(Chart.Point::y), WIDE)),
                curves.entrySet().stream()
                        .map(curve -> new Chart.Series(Cell.of(curve.getKey()), curve.getValue()))
                        .toList(),
                List.of());
    }

    private static Cell label(SweepGrid grid, List<Measure> measures) {
        boolean probability = measures.get(0).isProbability();
        String unit = probability ? "" : grid.system().settings().timeUnit();
        String name = measures.size() == 1 ? measures.get(0).label() : probability ? "probability" : "time";
        return Cell.of(name + (unit.isEmpty() ? "" : " (" + unit + ")"));
    }

    private static boolean isWide(DoubleStream values, double factor) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        return range.getMin() > 0 && range.getMax() >= factor * range.getMin();
    }
}
