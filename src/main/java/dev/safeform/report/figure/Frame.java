package dev.safeform.report.figure;

import dev.safeform.report.figure.Chart.Mark;
import dev.safeform.report.figure.Chart.Point;
import dev.safeform.report.figure.Chart.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A chart with its scales fixed and its curves cut to them, so that every format shows the same. */
record Frame(Chart chart, int width, Scale x, Scale y) {
    /** Stands in for a position that is infinite or nearly so. */
    private static final double FAR = 1e6;

    /** How far past the frame a point may lie through rounding. */
    private static final double SLACK = 1e-6;

    Frame(Chart chart, int width) {
        this(chart, width, across(chart, width), Scale.of(chart.y(), values(chart, Point::y), 6, true));
    }

    /** As many ticks as have room for their labels. */
    private static Scale across(Chart chart, int width) {
        for (int steps = width / 70; ; steps--) {
            Scale scale = Scale.of(chart.x(), values(chart, Point::x), steps, false);
            int longest = scale.labels().stream()
                    .mapToInt(label -> label.text().length())
                    .max()
                    .orElse(0);
            if (steps <= 2 || (longest * 8 + 12) * (scale.ticks().size() - 1) < width - 100) {
                return scale;
            }
        }
    }

    private static DoubleStream values(Chart chart, ToDoubleFunction<Point> coordinate) {
        return chart.series().stream().flatMap(one -> one.points().stream()).mapToDouble(coordinate);
    }

    /** The marks that lie on the chart, as positions from 0 to 1. */
    List<Mark> marks() {
        return chart.marks().stream()
                .map(mark -> new Mark(x.position(mark.x()), y.position(mark.y()), mark.label()))
                .filter(mark -> !(mark.isHorizontal() && mark.isVertical()))
                .filter(mark -> (mark.isHorizontal() || inside(mark.x())) && (mark.isVertical() || inside(mark.y())))
                .toList();
    }

    private static boolean inside(double position) {
        return position >= -SLACK && position <= 1 + SLACK;
    }

    /** The unbroken pieces of a curve that lie on the chart, as positions from 0 to 1. A piece may be one point. */
    List<List<Point>> pieces(Series series) {
        List<List<Point>> pieces = new ArrayList<>();
        List<Point> piece = new ArrayList<>();
        Point last = new Point(Double.NaN, Double.NaN);
        for (Point point : series.points()) {
            Point next = new Point(
                    near(x.position(point.x())), Double.isFinite(point.y()) ? near(y.position(point.y())) : Double.NaN);
            boolean shown = inside(next.x()) && inside(next.y());
            if (!shown || piece.isEmpty()) {
                piece.addAll(crossings(last, next));
            }
            if (shown) {
                piece.add(next);
            } else if (!piece.isEmpty()) {
                pieces.add(piece);
                piece = new ArrayList<>();
            }
            last = next;
        }
        if (!piece.isEmpty()) {
            pieces.add(piece);
        }
        return pieces;
    }

    private static double near(double position) {
        return Math.max(-FAR, Math.min(FAR, position));
    }

    /** Where a segment crosses the frame, in order along it. */
    private static List<Point> crossings(Point a, Point b) {
        double dx = b.x() - a.x();
        double dy = b.y() - a.y();
        return DoubleStream.of(-a.x() / dx, (1 - a.x()) / dx, -a.y() / dy, (1 - a.y()) / dy)
                .filter(share -> share > 0 && share < 1)
                .sorted()
                .mapToObj(share -> new Point(a.x() + share * dx, a.y() + share * dy))
                .filter(point -> inside(point.x()) && inside(point.y()))
                .toList();
    }

    /** The lengths of the names that the legend shows. */
    private List<Integer> legend() {
        return chart.series().stream()
                .map(one -> one.name().text().length())
                .filter(length -> length > 0)
                .toList();
    }

    int legendColumns() {
        int entry = 56 + 7 * legend().stream().max(Integer::compare).orElse(0);
        int room = Math.max(1, (width - 20) / entry);
        int rows = Math.max(1, (legend().size() + room - 1) / room);
        return Math.max(1, (legend().size() + rows - 1) / rows);
    }

    int legendRows() {
        return (legend().size() + legendColumns() - 1) / legendColumns();
    }
}
