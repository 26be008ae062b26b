package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a table under its header. A faulty cell is an error only when its column is asked for. */
public final class PartsList {
    private final Grid grid;
    private final Row header;
    private final List<Row> parts;
    private final CellNumbers numbers;
    private final @Nullable Refusal uncountable;

    private PartsList(Grid grid, Row header, List<Row> parts, CellNumbers numbers, @Nullable Refusal uncountable) {
        this.grid = grid;
        this.header = header;
        this.parts = parts;
        this.numbers = numbers;
        this.uncountable = uncountable;
    }

    static PartsList of(Grid grid) {
        int index = HeaderSearch.find(grid);
        Row header = grid.rows().get(index);
        List<Row> parts = Body.parts(grid, index);
        CellNumbers numbers = CellNumbers.of(grid, header, parts);
        Set<Integer> numeric = Body.numericColumns(header, parts);
        Totals.refuse(grid, parts, numeric, numbers);
        return new PartsList(grid, header, parts, numbers, uncountable(grid, header, parts, numeric));
    }

    /** The number of parts, which is the length of every column. Refused if a row may be a heading or a note. */
    public int rows() {
        if (uncountable != null) {
            throw uncountable;
        }
        return parts.size();
    }

    /** The exact numbers under a header. */
    public List<Rational> column(String header) {
        Cell found = find(header);
        List<Rational> values = new ArrayList<>(parts.size());
        for (Row row : parts) {
            Interruption.check();
            values.add(numbers.read(row, found));
        }
        return List.copyOf(values);
    }

    /** The first text in a row, counted from 1; empty if it has none. */
    public String name(int row) {
        return Encodings.shown(parts.get(row - 1).name());
    }

    private Cell find(String wanted) {
        List<Cell> found = matches(wanted, header);
        if (found.size() > 1) {
            throw new Refusal(
                    grid.place(header) + ": columns "
                            + Spelling.column(found.get(0).column()) + " and "
                            + Spelling.column(found.get(1).column()) + " are both headed " + Words.quote(wanted),
                    "rename one of them");
        }
        if (found.isEmpty()) {
            throw unknown(wanted);
        }
        return found.get(0);
    }

    private Refusal unknown(String wanted) {
        List<String> names = header.cells().stream()
                .map(cell -> Encodings.shown(cell.text()))
                .toList();
        String advice = Spelling.suggest(wanted, names);
        for (Row row : grid.rows().subList(0, grid.rows().indexOf(header))) {
            if (!matches(wanted, row).isEmpty()) {
                advice += "; if row " + row.number() + " is the header, write numbers in row " + header.number()
                        + " or delete it";
                break;
            }
        }
        return new Refusal(
                grid.source() + " has no column " + Words.quote(wanted) + " in its header, row " + header.number(),
                advice);
    }

    private static List<Cell> matches(String wanted, Row row) {
        return Words.matches(wanted, row.cells().stream().map(Cell::text).toList()).stream()
                .map(row.cells()::get)
                .toList();
    }

    /** No column can be read past a row of mere words, but a count would silently take it for a part. */
    private static @Nullable Refusal uncountable(Grid grid, Row header, List<Row> parts, Set<Integer> numeric) {
        if (numeric.isEmpty()) {
            return null;
        }
        boolean isMostlyWords = 2 * parts.stream().filter(Row::hasNumber).count() < parts.size();
        // Past a column without a header, another table may stand beside this one and be longer.
        int edge = IntStream.iterate(Collections.min(numeric), column -> column + 1)
                .filter(column -> header.at(column).isEmpty())
                .findFirst()
                .orElseThrow();
        return parts.stream()
                .filter(row -> !isMostlyWords
                        || (row.cells().size() == 1 && header.cells().size() > 1))
                .filter(row -> row.first().column() > edge
                        || (numeric.stream().noneMatch(row::hasNumberAt)
                                && !numeric.stream()
                                        .allMatch(column -> row.at(column)
                                                .filter(Cell::isValue)
                                                .isPresent())))
                .findFirst()
                .map(row -> new Refusal(
                        grid.place(row, header.at(Collections.min(numeric)).orElseThrow())
                                + ": the row has no number here, and may be a heading or a note",
                        "write its numbers, or delete the row"))
                .orElse(null);
    }
}
