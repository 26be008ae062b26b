package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.syntax.Decoder;
import dev.safeform.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Indicators for every combination of parameter values. The last parameter changes fastest.
 *
 * @param unused the parameters on which the system does not rest
 */
public record SweepGrid(
        DerivedSystem system,
        List<String> parameters,
        List<Measure> measures,
        List<Point> points,
        List<String> unused) {
    /**
     * One combination of values.
     *
     * @param error why the model is invalid here, in which case every indicator is NaN; or else empty
     * @param warnings those that the unchanged model does not have
     */
    public record Point(List<Double> values, List<Double> indicators, String error, List<String> warnings) {}

    public static SweepGrid of(Variants variants, Map<String, double[]> values, List<Measure> asked, Workers workers) {
        DerivedSystem present = variants.present();
        List<String> names = values.keySet().stream()
                .map(name -> variants.parameter(Decoder.name(name)).name())
                .toList();
        List<double[]> axes = values.values().stream().map(double[]::clone).toList();
        double size = axes.stream().mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b);
        if (axes.isEmpty()
                || size == 0
                || !axes.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a sweep needs a parameter, and finite values for each");
        }
        Limit.SWEEP_POINTS.check(size, "use fewer values");
        List<Measure> measures = asked.isEmpty()
                ? Measure.usual(present)
                : asked.stream().distinct().toList();
        measures.forEach(measure -> measure.requireState(present));
        List<String> known = present.warnings().stream().map(Variants::brief).toList();
        List<Point> points =
                workers.map((int) size, index -> point(variants, combination(names, axes, index), measures, known));
        int valid = IntStream.range(0, points.size())
                .filter(index -> points.get(index).error.isEmpty())
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "the model is invalid at every point of the sweep",
                        "at " + place(names, points.get(0), 0) + ", " + points.get(0).error));
        // Asked of a variant: a parameter that only enters another one is cut off when that one is varied too.
        DerivedSystem varied = variants.with(combination(names, axes, valid));
        Set<String> used = new HashSet<>(varied.model().parametersOf(varied.structure()));
        (varied.obstacle().isPresent() ? List.<Expr>of() : varied.countsWrittenOut())
                .forEach(count -> Trees.parameters(count).forEach(symbol -> used.add(symbol.name())));
        return new SweepGrid(
                present,
                names,
                measures,
                points,
                names.stream().filter(name -> !used.contains(name)).toList());
    }

    private static Map<String, Double> combination(List<String> names, List<double[]> axes, int index) {
        int stride = axes.stream().mapToInt(axis -> axis.length).reduce(1, (a, b) -> a * b);
        Map<String, Double> values = new LinkedHashMap<>();
        for (double[] axis : axes) {
            stride /= axis.length;
            values.put(names.get(values.size()), axis[index / stride % axis.length]);
        }
        return values;
    }

    private static Point point(
            Variants variants, Map<String, Double> values, List<Measure> measures, List<String> known) {
        Interruption.check();
        List<Double> place = List.copyOf(values.values());
        try {
            DerivedSystem system = variants.with(values);
            return new Point(
                    place,
                    measures.stream().map(measure -> measure.of(system)).toList(),
                    "",
                    system.warnings().stream()
                            .map(Variants::brief)
                            .filter(warning -> !known.contains(warning))
                            .toList());
        } catch (Refusal invalid) {
            return new Point(
                    place, Collections.nCopies(measures.size(), Double.NaN), Variants.reason(invalid), List.of());
        }
    }

    /** The indicators as they are typed. */
    public List<String> labels() {
        return measures.stream().map(Measure::label).toList();
    }

    /** A point in words, such as "k = 2, l = 3". */
    public String place(Point point) {
        return place(point, 0);
    }

    /** The same, without the first parameters. */
    public String place(Point point, int skipped) {
        return place(parameters, point, skipped);
    }

    private static String place(List<String> parameters, Point point, int skipped) {
        return IntStream.range(skipped, parameters.size())
                .mapToObj(i -> parameters.get(i) + " = " + Variants.show(point.values.get(i), 10))
                .collect(Collectors.joining(", "));
    }

    /** One line for each unused parameter, and for each error and each warning, with its point. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        unused.forEach(name -> remarks.add(
                "`" + system.name() + "` does not use the parameter `" + name + "`, so varying it changes nothing"));
        for (Point point : points) {
            if (!point.error.isEmpty()) {
                remarks.add("no result at " + place(point) + ": " + point.error);
            }
            point.warnings.forEach(warning -> remarks.add("at " + place(point) + ": " + warning));
        }
        return remarks;
    }
}
