package dev.safeform.report.figure;

import dev.safeform.output.Cell;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Curves on two axes. A point that is not finite leaves a gap in its curve.
 *
 * @param title may be empty
 */
public record Chart(String title, Axis x, Axis y, List<Series> series, List<Mark> marks) implements Figure {
    /** The usual width, in CSS pixels. */
    public static final int WIDTH = 640;

    /** An axis. An end that is NaN is chosen to hold the data. */
    public record Axis(Cell label, boolean log, double from, double to) {
        public static Axis of(Cell label, boolean log) {
            return new Axis(label, log, Double.NaN, Double.NaN);
        }
    }

    /** One point of a curve. */
    public record Point(double x, double y) {}

    /** One curve; with an empty name it is left out of the legend. */
    public record Series(Cell name, List<Point> points) {
        public static Series of(Cell name, double[] x, double[] y) {
            return new Series(
                    name,
                    IntStream.range(0, x.length)
                            .mapToObj(i -> new Point(x[i], y[i]))
                            .toList());
        }
    }

    /** A labelled line across the chart, whose other coordinate is NaN, or a dot. */
    public record Mark(double x, double y, Cell label) {
        public static Mark vertical(double x, Cell label) {
            return new Mark(x, Double.NaN, label);
        }

        public static Mark horizontal(double y, Cell label) {
            return new Mark(Double.NaN, y, label);
        }

        public static Mark dot(double x, double y) {
            return new Mark(x, y, Cell.of(""));
        }

        boolean isVertical() {
            return Double.isNaN(y);
        }

        boolean isHorizontal() {
            return Double.isNaN(x);
        }
    }

    /** An {@code svg} element, the box of its axes as shares of its size, and where each point of the first curve lies across that box. */
    public record Placed(String svg, double left, double top, double width, double height, List<Double> positions) {}

    public Chart untitled() {
        return new Chart("", x, y, series, marks);
    }

    /** The chart laid out for a width in pixels. */
    public Placed place(int width) {
        return new ChartPainter(new Frame(this, width)).place();
    }

    @Override
    public String svg() {
        return place(WIDTH).svg();
    }

    @Override
    public byte[] png() {
        return new ChartPainter(new Frame(this, WIDTH)).png();
    }

    @Override
    public String tikz() {
        return new Pgfplots(new Frame(this, WIDTH)).picture();
    }
}
