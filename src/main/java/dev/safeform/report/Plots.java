package dev.safeform.report;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Digits;
import dev.safeform.analysis.TimeAxis;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.model.Settings;
import dev.safeform.numeric.Curve;
import dev.safeform.numeric.Quantity;
import dev.safeform.numeric.Tests;
import dev.safeform.output.Cell;
import dev.safeform.output.Wording;
import dev.safeform.report.figure.Chart;
import dev.safeform.report.figure.Chart.Axis;
import dev.safeform.report.figure.Chart.Mark;
import dev.safeform.report.figure.Chart.Point;
import dev.safeform.report.figure.Chart.Series;
import dev.safeform.report.figure.Markup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the chart of one function of time, for one system or several. */
public record Plots(Plotted plotted, List<DerivedSystem> systems, PlotOptions options) {
    /** The states that are shown unless the user chooses. */
    private static final int STATES = 8;

    /** A risk level below this would lie on the axis of a linear plot. */
    private static final double SMALL_RISK = 0.005;

    /** With more systems, lines at their risk times would hide the curves. */
    private static final int MARKED_TIMES = 3;

    private static final int MOST_TESTS = 1500;

    /** One curve: a system in a state. */
    private record Trace(DerivedSystem system, int u) {}

    public Chart chart() {
        List<Trace> traces = systems.stream()
                .flatMap(system -> states(system).stream().map(u -> new Trace(system, u)))
                .toList();
        Limit.PLOTTED_CURVES.check(traces.size(), "name fewer systems or states");
        List<Curve> curves = plotted.isOfRepair()
                ? List.of()
                : traces.stream().flatMap(this::curves).distinct().toList();
        boolean smallRisk = plotted == Plotted.RISK && level() < SMALL_RISK;
        boolean asked = options.logValues() == null ? smallRisk : options.logValues();
        boolean rising = asked && (plotted == Plotted.RISK || plotted == Plotted.DISTRIBUTION);
        TimeRange range = plotted.isOfRepair()
                ? TimeRange.until(
                        () -> systems.stream()
                                .mapToDouble(system -> system.availability().horizon())
                                .max()
                                .orElseThrow(),
                        options)
                : TimeRange.of(curves, options, rising ? lowest() : 1, rising ? first().riskTime() : Double.NaN);
        // Over many decades of time, a rate covers many decades too.
        boolean log = asked || (options.logValues() == null && plotted.isRate() && range.log());
        SampledCurves samples = new SampledCurves(
                traces.stream()
                        .<UnaryOperator<double[]>>map(trace -> times -> plotted.values(trace.system, trace.u, times))
                        .toList(),
                curves,
                range,
                log,
                traces.stream()
                        .filter(trace -> plotted.isOfRepair())
                        .flatMapToDouble(trace -> aroundTests(trace, range))
                        .toArray());
        List<Series> series = IntStream.range(0, traces.size())
                .mapToObj(i -> Series.of(name(traces.get(i)), samples.times(), samples.of(i)))
                .toList();
        return new Chart(
                systems.size() == 1 ? Wording.heading(first()) : settings().title(),
                new Axis(
                        Plotted.withUnit(Cell.of("time", "t", "t"), settings().timeUnit()),
                        range.log(),
                        range.from(),
                        range.to()),
                valueAxis(series, range, log ? floor(series, curves, range, rising) : Double.NaN),
                series,
                plotted == Plotted.RISK ? marks() : List.of());
    }

    /** The curve jumps at each test. */
    private static DoubleStream aroundTests(Trace trace, TimeRange range) {
        Tests tests = trace.system.availability().tests(trace.u);
        if (tests.count(range.to() - range.from()) > MOST_TESTS) {
            throw new Refusal(
                    "more than " + MOST_TESTS + " tests fall into this range of times, which a plot cannot show",
                    "shorten it with --from and --to");
        }
        return Arrays.stream(tests.between(range.from(), range.to()))
                .flatMap(time ->
                        DoubleStream.of(time, Math.min(range.to(), time + 1e-7 * (range.to() - range.from()))));
    }

    private DerivedSystem first() {
        return systems.get(0);
    }

    private Settings settings() {
        return first().settings();
    }

    private double level() {
        return settings().riskLevel().toDouble();
    }

    /** The smallest risk that a logarithmic plot shows. */
    private double lowest() {
        return Math.max(1e-300, Math.min(1e-6, level() / 1000));
    }

    private List<Integer> states(DerivedSystem system) {
        int critical = system.settings().critical();
        int worst = plotted == Plotted.PROBABILITY ? 0 : 1;
        int best = system.best();
        if (options.states().isEmpty()) {
            return plotted == Plotted.RISK || systems.size() > 1
                    ? List.of(critical)
                    : IntStream.concat(
                                    IntStream.of(critical),
                                    IntStream.range(0, STATES).map(i -> worst + i * (best - worst) / (STATES - 1)))
                            .distinct()
                            .sorted()
                            .boxed()
                            .toList();
        }
        if (plotted == Plotted.RISK) {
            throw new Refusal("the risk is that of the critical state", "change the critical state instead");
        }
        for (int u : options.states()) {
            if (u < worst || u > best) {
                throw new Refusal("the state must be from " + worst + " to " + best + " here, but is " + u, "");
            }
        }
        return options.states();
    }

    /** The safety functions that a curve is made of. */
    private Stream<Curve> curves(Trace trace) {
        return IntStream.rangeClosed(trace.u, trace.u + (plotted == Plotted.PROBABILITY ? 1 : 0))
                .filter(u -> u >= 1 && u <= trace.system.best())
                .mapToObj(trace.system::curve);
    }

    private Cell name(Trace trace) {
        String owner = systems.size() == 1 ? "" : Markup.shorten(trace.system.name(), 40);
        String before = owner.isEmpty() ? "" : owner + ",";
        if (plotted == Plotted.RISK) {
            return owner.isEmpty() ? Cell.of("") : equation(before, "τ", "\\tau", trace.system.riskTime());
        }
        return trace.system.best() == 1 && plotted != Plotted.PROBABILITY
                ? Cell.of(owner)
                : Cell.of(before, "u = " + trace.u, "u = " + trace.u);
    }

    private static Cell equation(String words, String symbol, String latex, double value) {
        Cell number = Cell.of(Double.isFinite(value) ? Double.parseDouble(Digits.show(value, 4)) : value);
        Cell name = Cell.of(words, symbol + " = ", latex + " = {}");
        return new Cell(name.text() + number.text(), name.latex() + number.latex());
    }

    private static DoubleSummaryStatistics values(Stream<Point> points) {
        return points.mapToDouble(Point::y)
                .filter(value -> Double.isFinite(value) && value > 0)
                .summaryStatistics();
    }

    /** The power of ten below which a logarithmic axis shows nothing. */
    private double floor(List<Series> series, List<Curve> curves, TimeRange range, boolean rising) {
        double floor = 1e-6
                * values(series.stream().flatMap(one -> one.points().stream())).getMax();
        if (rising) {
            floor = Math.min(floor, lowest());
        } else if (plotted.isRate() && range.log()) {
            Quantity rate = plotted == Plotted.DENSITY ? Quantity.DENSITY : Quantity.INTENSITY;
            for (Curve curve : curves) {
                double late = TimeAxis.fallen(curve, 1 - TimeRange.TAIL, TimeRange.TAIL);
                double inTail = Double.isNaN(late) ? 0 : curve.at(rate, late);
                floor = inTail > 0 ? Math.min(floor, inTail / 10) : floor;
            }
        }
        return Math.pow(10, Math.floor(Math.log10(Math.max(1e-300, floor)) + 0.01));
    }

    /** The axis is linear if the floor is NaN. */
    private Axis valueAxis(List<Series> series, TimeRange range, double floor) {
        Cell label = plotted.label(settings().timeUnit());
        boolean log = !Double.isNaN(floor);
        DoubleSummaryStatistics values =
                values(series.stream().flatMap(one -> log ? one.points().stream() : awayFromPole(one, range)));
        double top = values.getCount() == 0 ? 1 : values.getMax();
        if (log) {
            return new Axis(
                    label,
                    true,
                    values.getMin() < floor ? floor : Double.NaN,
                    plotted.isRate() || top < 0.1 ? Double.NaN : 1);
        }
        if (plotted.isRate()) {
            boolean pole = series.stream().anyMatch(Plots::hasPole);
            return new Axis(label, false, 0, pole ? top : Double.NaN);
        }
        if (plotted.isOfRepair()) {
            return new Axis(label, false, plotted == Plotted.UNAVAILABILITY ? 0 : Double.NaN, Double.NaN);
        }
        return options.limitsTime() ? Axis.of(label, false) : new Axis(label, false, 0, 1);
    }

    private static boolean hasPole(Series series) {
        return !Double.isFinite(series.points().get(0).y());
    }

    /** A rate that is infinite at the start leaves the chart through its top. */
    private static Stream<Point> awayFromPole(Series series, TimeRange range) {
        double clear = hasPole(series) ? range.from() + (range.to() - range.from()) / 200 : range.from();
        return series.points().stream().filter(point -> point.x() >= clear);
    }

    private List<Mark> marks() {
        List<Mark> marks = new ArrayList<>(List.of(Mark.horizontal(level(), equation("", "δ", "\\delta", level()))));
        for (DerivedSystem system : systems) {
            double time = system.riskTime();
            if (Double.isFinite(time)) {
                if (systems.size() <= MARKED_TIMES) {
                    marks.add(
                            Mark.vertical(time, systems.size() == 1 ? equation("", "τ", "\\tau", time) : Cell.of("")));
                }
                if (time > 0) {
                    marks.add(Mark.dot(time, system.settings().riskLevel().toDouble()));
                }
            }
        }
        return marks;
    }
}
