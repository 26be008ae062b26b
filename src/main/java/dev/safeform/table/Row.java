package dev.safeform.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A row that is not empty.
 *
 * @param number as a spreadsheet shows it
 * @param cells those that are not empty, from the left
 * @param width the number of cells in a line of text, with the empty ones
 */
record Row(int number, List<Cell> cells, int width) {
    Row {
        cells = List.copyOf(cells);
    }

    Optional<Cell> at(int column) {
        int index = Collections.binarySearch(
                cells, new Cell(column, Cell.Kind.TEXT, "", ""), Comparator.comparingInt(Cell::column));
        return index < 0 ? Optional.empty() : Optional.of(cells.get(index));
    }

    Cell first() {
        return cells.get(0);
    }

    Cell last() {
        return cells.get(cells.size() - 1);
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(Cell::isNumber);
    }

    boolean hasNumberAt(int column) {
        return at(column).filter(Cell::isNumber).isPresent();
    }

    /** The first text, or nothing. */
    String name() {
        return cells.stream().filter(Cell::isText).map(Cell::text).findFirst().orElse("");
    }

    boolean followsGap(Row above) {
        return number > above.number + 1;
    }

    /** Whether the same words stand in the same columns. */
    boolean repeats(Row other) {
        return cells.size() == other.cells.size()
                && cells.stream()
                        .allMatch(cell -> other.at(cell.column())
                                .filter(twin -> twin.kind() == cell.kind()
                                        && twin.text().equalsIgnoreCase(cell.text()))
                                .isPresent());
    }
}
