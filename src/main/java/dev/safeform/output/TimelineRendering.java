package dev.safeform.output;

import dev.safeform.analysis.Digits;
import dev.safeform.analysis.Timeline;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The result of {@code eval}. */
public record TimelineRendering(Timeline timeline) implements Rendering {
    /** Text is aligned this many rows at a time, so that a long grid takes little memory. */
    private static final int PAGE = 10_000;

    private int rows() {
        return timeline.size() * timeline.system().best();
    }

    /** The time, the state and the values of one row, ordered by t and then u. */
    private List<Number> row(int index) {
        int point = index / timeline.system().best();
        int u = index % timeline.system().best() + 1;
        List<Number> row = new ArrayList<>(List.of(timeline.time(point), u));
        IntStream.range(0, Timeline.COLUMNS.size()).forEach(column -> row.add(timeline.value(column, point, u)));
        return row;
    }

    private static List<String> header() {
        return Stream.concat(Stream.of("t", "u"), Timeline.COLUMNS.stream()).toList();
    }

    private List<Double> modeRow(int point) {
        return IntStream.range(0, timeline.modes().size())
                .mapToObj(mode -> timeline.modeProbability(point, mode))
                .toList();
    }

    @Override
    public void text(Writer out) throws IOException {
        out.write(Wording.heading(timeline.system()) + Wording.unitNote(timeline.system()) + "\n");
        for (int start = 0; start < rows(); start += PAGE) {
            List<List<Cell>> rows = IntStream.range(start, Math.min(rows(), start + PAGE))
                    .mapToObj(this::row)
                    .map(row -> cells(row.get(0).doubleValue(), row.subList(1, row.size())))
                    .toList();
            out.write("\n" + Table.of("", header(), rows, "").toText());
        }
        if (IntStream.range(0, rows())
                .anyMatch(index -> row(index).stream().anyMatch(value -> Double.isNaN(value.doubleValue())))) {
            out.write(Table.wrap(Digits.MISSING + ": the value is undefined, or nine digits were not reached.", "  "));
        }
        if (!timeline.modes().isEmpty()) {
            List<List<Cell>> rows = IntStream.range(0, timeline.size())
                    .mapToObj(point -> cells(
                            timeline.time(point),
                            modeRow(point).stream()
                                    .map(p -> Math.rint(p * 1e6) / 1e6)
                                    .toList()))
                    .toList();
            List<String> header =
                    Stream.concat(Stream.of("t"), timeline.modes().stream()).toList();
            out.write("\n"
                    + Table.of("Probability of each mode", header, rows, "").toText());
        }
    }

    private static List<Cell> cells(double time, List<? extends Number> values) {
        return Stream.concat(
                        Stream.of(Digits.show(time, 10)),
                        values.stream().map(value -> Digits.show(value.doubleValue(), Cell.DIGITS)))
                .map(text -> new Cell(text, text))
                .toList();
    }

    @Override
    public void csv(Writer out) throws IOException {
        Csv.row(
                out,
                Stream.concat(header().stream(), timeline.modes().stream().map(mode -> "p(" + mode + ")"))
                        .toList());
        for (int index = 0; index < rows(); index++) {
            List<Number> row = row(index);
            row.addAll(modeRow(index / timeline.system().best()));
            Csv.row(out, row);
        }
    }

    @Override
    public Json json() {
        List<String> keys = header();
        Json json = new Json().with("points", IntStream.range(0, rows()).mapToObj(index -> Json.of(keys, row(index))));
        return timeline.modes().isEmpty()
                ? json
                : json.with("modes", timeline.modes())
                        .with(
                                "modeProbabilities",
                                IntStream.range(0, timeline.size())
                                        .mapToObj(point -> new Json()
                                                .with("t", timeline.time(point))
                                                .with("probabilities", modeRow(point))));
    }
}
