package dev.safeform.report.document;

import dev.safeform.output.Cell;
import dev.safeform.output.Json;
import dev.safeform.report.figure.Chart;
import dev.safeform.report.figure.Markup;
import dev.safeform.report.figure.Pen;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the page shows under the pointer: the computed points of a chart, so that nothing is interpolated. */
final class PointerValues {
    private PointerValues() {}

    /** The curves must share their times, whose places across the chart are the positions. */
    static String json(Chart chart, List<Double> positions) {
        Json json = new Json()
                .with(
                        "positions",
                        positions.stream().map(place -> Markup.number(place, 5)).collect(Collectors.joining(" ")))
                .with("times", shown(chart.series().get(0), Chart.Point::x))
                .with(
                        "curves",
                        IntStream.range(0, chart.series().size())
                                .mapToObj(i -> curve(chart, i))
                                .toList());
        StringWriter out = new StringWriter();
        try {
            json.write(out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.toString();
    }

    private static Json curve(Chart chart, int index) {
        Chart.Series series = chart.series().get(index);
        return new Json()
                .with("name", (series.name().text().isEmpty() ? chart.y().label() : series.name()).text())
                .with(
                        "colour",
                        String.format(Locale.ROOT, "#%06x", Pen.of(index).rgb()))
                .with("values", shown(series, Chart.Point::y));
    }

    private static String shown(Chart.Series series, ToDoubleFunction<Chart.Point> coordinate) {
        return series.points().stream()
                .map(point -> Cell.of(coordinate.applyAsDouble(point)).text())
                .collect(Collectors.joining(" "));
    }
}
