package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Rational;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads the numbers of one table.
 *
 * @param proven by column, the decimal signs that its numbers prove
 * @param witnesses the columns whose proof also holds for the others
 */
record CellNumbers(Grid grid, Map<Integer, Set<DecimalSign>> proven, Set<Integer> witnesses) {
    /** Position 1.1 and version 2.0 have a point in any country. */
    private static final Pattern NUMBERING = Pattern.compile(
            "#|\\b(?:pos|position|item|no|nr|lp|id|number|index|level|rev|revision|ver|version|section|wbs|code|date|datum|part|ref)\\b");

    static CellNumbers of(Grid grid, Row header, List<Row> parts) {
        Map<Integer, Set<DecimalSign>> proven = new HashMap<>();
        Set<Integer> witnesses = header.cells().stream()
                .filter(cell -> !NUMBERING.matcher(Words.key(cell.text())).find())
                .map(Cell::column)
                .collect(Collectors.toCollection(HashSet::new));
        for (Row row : parts) {
            Interruption.check();
            for (Cell cell : row.cells()) {
                if (cell.kind() == Cell.Kind.WRITTEN) {
                    DecimalSign.provenBy(cell.text())
                            .ifPresent(sign -> proven.computeIfAbsent(
                                            cell.column(), column -> EnumSet.noneOf(DecimalSign.class))
                                    .add(sign));
                } else if (cell.isText()) {
                    witnesses.remove(cell.column());
                }
            }
        }
        return new CellNumbers(grid, Map.copyOf(proven), Set.copyOf(witnesses));
    }

    /** The number under a header, or a refusal that names the cell. */
    Rational read(Row row, Cell header) {
        Cell cell = row.at(header.column())
                .orElseThrow(() -> fault(row, header, "the cell is empty", "write its number, or delete the row"));
        BigDecimal value = value(cell).orElseThrow(() -> unreadable(row, header, cell));
        if (!isInRange(value)) {
            throw Limit.DECIMAL_EXPONENT.refusal(null, "choose another unit for " + grid.place(row, header));
        }
        return value.signum() == 0 ? Rational.ZERO : Rational.of(value);
    }

    /** Nothing if the cell is no number, or its decimal sign is in doubt. */
    Optional<BigDecimal> value(Cell cell) {
        if (cell.kind() == Cell.Kind.STORED) {
            return Optional.of(new BigDecimal(cell.text()));
        }
        return cell.isNumber() ? sign(cell).map(sign -> sign.value(cell.text())) : Optional.empty();
    }

    static boolean isInRange(BigDecimal value) {
        return Math.abs(value.precision() - 1L - value.scale()) <= Limit.DECIMAL_EXPONENT.most();
    }

    private Optional<DecimalSign> sign(Cell cell) {
        String text = cell.text();
        if (!DecimalSign.POINT.reads(text)) {
            return Optional.of(DecimalSign.COMMA);
        }
        boolean hasComma = text.contains(",");
        if (!(hasComma || text.contains(".")) || !DecimalSign.COMMA.reads(text)) {
            return Optional.of(DecimalSign.POINT);
        }
        Set<DecimalSign> signs = EnumSet.noneOf(DecimalSign.class);
        proven.forEach((column, shown) -> {
            if (column == cell.column() || witnesses.contains(column)) {
                signs.addAll(shown);
            }
        });
        if (grid.kind() == Grid.Kind.COMMAS && !hasComma) {
            signs.add(DecimalSign.POINT);
        }
        // People who write decimal commas also type 3.3 for a voltage, so another column cannot make 1,200 whole.
        if (grid.kind() != Grid.Kind.COMMAS && hasComma && !proven.containsKey(cell.column())) {
            return signs.equals(Set.of(DecimalSign.COMMA)) ? Optional.of(DecimalSign.COMMA) : Optional.empty();
        }
        return signs.size() == 1 ? signs.stream().findFirst() : Optional.empty();
    }

    private Refusal unreadable(Row row, Cell header, Cell cell) {
        String text = cell.text();
        return switch (cell.kind()) {
            case WRITTEN ->
                fault(
                        row,
                        header,
                        Words.quote(text) + " may have a decimal sign or a thousands mark",
                        "write " + Words.quote(text.replaceAll("[.,]", "")) + " or "
                                + Words.quote(text.replaceAll("(?<=[.,]\\d{3})", "0")));
            case DATE -> fault(row, header, "the cell is a date or a time", "format it as a number, and type it again");
            case UNCOMPUTED ->
                fault(
                        row,
                        header,
                        "the formula has no saved value",
                        "recalculate the workbook in a spreadsheet, and save it");
            case TEXT, OTHER, STORED ->
                fault(row, header, Words.quote(text) + " is not a number", "write a number alone, or delete the row");
        };
    }

    private Refusal fault(Row row, Cell header, String text, String mend) {
        return new Refusal(grid.place(row, header) + ": " + text, mend);
    }
}
