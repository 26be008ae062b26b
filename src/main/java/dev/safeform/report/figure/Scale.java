package dev.safeform.report.figure;

import dev.safeform.analysis.Digits;
import dev.safeform.output.Cell;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis with both ends fixed, and its round ticks. */
record Scale(boolean log, double from, double to, List<Double> ticks) {
    private static final double LARGEST = 1e305;

    /** A range narrower than this share of its size is rounding noise, and counts as flat. */
    private static final double FLAT = 1e-9;

    /** A scale with about this many steps that holds the values, where the axis leaves an end open. */
    static Scale of(Chart.Axis axis, DoubleStream values, int steps, boolean headroom) {
        DoubleSummaryStatistics data = values.filter(
                        value -> Math.abs(value) < LARGEST && (!axis.log() || value > 1 / LARGEST))
                .summaryStatistics();
        boolean openLow = Double.isNaN(axis.from());
        boolean openHigh = Double.isNaN(axis.to());
        double fallback = axis.log() ? 1 : 0;
        double low = openLow ? (data.getCount() == 0 ? fallback : data.getMin()) : axis.from();
        double high = openHigh ? (data.getCount() == 0 ? fallback : data.getMax()) : axis.to();
        low = openLow ? Math.min(low, high) : low;
        high = Math.max(low, high);
        if (high - low <= Math.max(FLAT * Math.abs(high), 1 / LARGEST)) {
            double room = Math.abs(high) < 1 / LARGEST ? 1 : Math.abs(high) / 5;
            low -= openLow && low != 0 ? room : 0;
            high += room;
        } else if (headroom && openHigh && !axis.log()) {
            // A curve that levels off must not hide in the frame.
            high += high == 1 ? 0 : (high - low) / 100;
        }
        return axis.log()
                ? logarithmic(low, high, openLow, openHigh, steps)
                : linear(low, high, openLow, openHigh, steps);
    }

    private static Scale linear(double low, double high, boolean openLow, boolean openHigh, int steps) {
        double rough = (high - low) / steps;
        int exponent = (int) Math.floor(Math.log10(rough));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent))
                .filter(round -> round.doubleValue() >= rough * 0.999)
                .findFirst()
                .orElseThrow();
        double first = Math.floor(low / step.doubleValue() + FLAT);
        int count = (int) (Math.ceil(high / step.doubleValue() - FLAT) - first);
        List<Double> ticks = IntStream.rangeClosed(0, count)
                .mapToObj(i -> step.multiply(BigDecimal.valueOf(first + i)).doubleValue())
                .toList();
        return within(false, openLow ? ticks.get(0) : low, openHigh ? ticks.get(count) : high, ticks);
    }

    private static Scale logarithmic(double low, double high, boolean openLow, boolean openHigh, int steps) {
        int first = (int) Math.floor(Math.log10(low) + FLAT);
        int last = Math.max(first + 1, (int) Math.ceil(Math.log10(high) - FLAT));
        double from = openLow ? power(1, first) : low;
        double to = openHigh ? power(1, last) : high;
        double decades = Math.log10(to) - Math.log10(from);
        if (decades < 1) {
            return within(true, from, to, linear(from, to, false, false, steps).ticks);
        }
        int stride = (int) Math.ceil(decades / (steps + 1));
        List<Integer> digits = decades <= 2 ? List.of(1, 2, 5) : List.of(1);
        return within(
                true,
                from,
                to,
                IntStream.rangeClosed(first, last)
                        .filter(exponent -> exponent % stride == 0)
                        .boxed()
                        .flatMap(exponent -> digits.stream().map(digit -> power(digit, exponent)))
                        .toList());
    }

    private static double power(int digit, int exponent) {
        return BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent).doubleValue();
    }

    private static Scale within(boolean log, double from, double to, List<Double> ticks) {
        return new Scale(
                log,
                from,
                to,
                ticks.stream().filter(tick -> tick >= from && tick <= to).toList());
    }

    /** 0 at the start of the axis and 1 at its end. */
    double position(double value) {
        return log
                ? (Math.log(value) - Math.log(from)) / (Math.log(to) - Math.log(from))
                : (value - from) / (to - from);
    }

    double value(double position) {
        return log
                ? Math.exp(Math.log(from) + position * (Math.log(to) - Math.log(from)))
                : from + position * (to - from);
    }

    /** The ticks' labels: all plain decimals, or all with a power of ten. */
    List<Cell> labels() {
        boolean plain = ticks.stream()
                .map(Math::abs)
                .allMatch(size -> size == 0 || (size >= (log ? 0.01 : 1e-4) && size < (log ? 1e4 : 1e6)));
        return ticks.stream()
                .map(tick -> plain || tick == 0 ? decimal(tick) : scientific(tick))
                .toList();
    }

    private static Cell decimal(double tick) {
        String text = Digits.show(tick, 12);
        return new Cell(text.replace('-', '−'), "$" + text + "$");
    }

    private Cell scientific(double tick) {
        int exponent = (int) Math.floor(Math.log10(Math.abs(tick)) + 1e-12);
        String digits = Digits.show(tick / power(1, exponent), 12);
        boolean bare = log && digits.equals("1");
        String raised = Integer.toString(exponent)
                .chars()
                .mapToObj(c -> String.valueOf("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(c))))
                .collect(Collectors.joining());
        return new Cell(
                (bare ? "" : digits.replace('-', '−') + "·") + "10" + raised,
                "$" + (bare ? "" : digits + "{\\cdot}") + "10^{" + exponent + "}$");
    }
}
