package dev.safeform.output;

import dev.safeform.design.SweepGrid;
import dev.safeform.design.Variants;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The result of {@code sweep}. */
public record SweepRendering(SweepGrid grid) implements Rendering {
    private List<String> header() {
        return Stream.concat(grid.parameters().stream(), grid.labels().stream()).toList();
    }

    @Override
    public void text(Writer out) throws IOException {
        boolean invalid =
                grid.points().stream().anyMatch(point -> !point.error().isEmpty());
        List<String> header = new ArrayList<>(header());
        if (invalid) {
            header.add("error");
        }
        List<List<Cell>> rows = new ArrayList<>();
        for (SweepGrid.Point point : grid.points()) {
            List<Cell> row = new ArrayList<>();
            point.values().forEach(value -> row.add(Cell.of(Variants.show(value, 10))));
            for (int i = 0; i < grid.measures().size(); i++) {
                row.add(Cell.of(grid.measures().get(i).show(point.indicators().get(i))));
            }
            if (invalid) {
                row.add(Cell.of(point.error()));
            }
            rows.add(row);
        }
        out.write(Wording.heading(grid.system()) + Wording.unitNote(grid.system()) + "\n\n"
                + Table.of("", header, rows, "").toText());
    }

    @Override
    public void csv(Writer out) throws IOException {
        Csv.row(out, Stream.concat(header().stream(), Stream.of("error")).toList());
        for (SweepGrid.Point point : grid.points()) {
            List<Object> row = new ArrayList<>(point.values());
            row.addAll(point.indicators());
            row.add(point.error());
            Csv.row(out, row);
        }
    }

    @Override
    public Json json() {
        List<String> labels = grid.labels();
        return new Json()
                .with("system", grid.system().name())
                .with(
                        "points",
                        grid.points().stream()
                                .map(point -> new Json()
                                        .with("parameters", Json.of(grid.parameters(), point.values()))
                                        .with("indicators", Json.of(labels, point.indicators()))
                                        .with("error", Json.unlessEmpty(point.error()))));
    }
}
