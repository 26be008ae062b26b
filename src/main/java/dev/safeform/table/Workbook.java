package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an .xlsx file, in memory. The library turns off DTDs and external entities. */
final class Workbook {
    /** Quoted and escaped text, colours and conditions; but not [h], which is elapsed time. */
    private static final Pattern LITERAL = Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|standard");

    private static final Pattern DATE_LETTER = Pattern.compile("(?i)[ymdhs]");
    /** A workbook spells control characters so. */
    private static final Pattern CONTROL = Pattern.compile("_x00[01]\\p{XDigit}_");

    private Workbook() {}

    static Grid read(String file, byte[] bytes, @Nullable String name) {
        try {
            Archive archive = Archive.inspect(file, bytes);
            try (ReadableWorkbook book = new ReadableWorkbook(
                    new ByteArrayInputStream(bytes), new ReadingOptions(archive.hasStyles(), true))) {
                Sheet sheet = sheet(file, book.getSheets().toList(), name);
                String source = file + ", sheet " + Words.quote(Words.tidy(sheet.getName()));
                return new Grid(source, Grid.Kind.SHEET, rows(source, sheet, archive));
            }
        } catch (Refusal | Interruption e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets a malformed part with whatever exception comes first.
            Interruption.check();
            throw Formats.damaged(file);
        }
    }

    private static Sheet sheet(String file, List<Sheet> sheets, @Nullable String name) {
        if (name == null) {
            return sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .findFirst()
                    .orElseThrow(() -> Formats.damaged(file));
        }
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        List<Integer> found = names.contains(name) ? List.of(names.indexOf(name)) : Words.matches(name, names);
        if (found.size() != 1) {
            throw new Refusal(
                    file + " has " + (found.isEmpty() ? "no sheet " : "more than one sheet ") + Words.quote(name),
                    Spelling.suggest(name, names));
        }
        return sheets.get(found.get(0));
    }

    private static List<Row> rows(String source, Sheet sheet, Archive archive) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (var stored = sheet.openStream()) {
            stored.forEach(row -> {
                Grid.checkProgress(source, rows.size());
                var present = row.stream().filter(Objects::nonNull).toList();
                List<Cell> cells = present.stream()
                        .map(cell -> cell(cell, archive))
                        .filter(cell -> !cell.text().isEmpty())
                        .toList();
                if (!cells.isEmpty()) {
                    // The row's own number is one too low in a file that leaves it out.
                    rows.add(new Row(present.get(0).getAddress().getRow() + 1, cells, row.getCellCount()));
                }
            });
        }
        return rows;
    }

    private static Cell cell(org.dhatim.fastexcel.reader.Cell cell, Archive archive) {
        int column = cell.getColumnIndex();
        String formula = Objects.requireNonNullElse(cell.getFormula(), "");
        Object value = cell.getValue();
        // Libraries that cannot compute a formula save it with no value, or with 0.
        boolean isPlaceholder = archive.awaitsCalculation() && value instanceof BigDecimal saved && saved.signum() == 0;
        boolean isEmptyText = "".equals(cell.getRawValue()) && !archive.awaitsCalculation();
        if (!formula.isEmpty() && (isPlaceholder || (value == null && !isEmptyText))) {
            return new Cell(column, Cell.Kind.UNCOMPUTED, "=" + Words.tidy(formula), formula);
        }
        if (value instanceof BigDecimal number) {
            return new Cell(column, isDate(cell) ? Cell.Kind.DATE : Cell.Kind.STORED, shortest(number), formula);
        }
        if (value instanceof Boolean truth) {
            return new Cell(column, Cell.Kind.OTHER, truth ? "TRUE" : "FALSE", formula);
        }
        String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
        String text = Words.tidy(CONTROL.matcher(raw).replaceAll(" "));
        return cell.getType() == CellType.ERROR
                ? new Cell(column, Cell.Kind.OTHER, text, formula)
                : Cell.of(column, text, formula);
    }

    /** Excel saves 0.07 as 7.0000000000000007E-2. Java 17's Double.toString is not always the shortest either. */
    private static String shortest(BigDecimal saved) {
        double value = saved.doubleValue();
        if (saved.precision() > 15 && CellNumbers.isInRange(saved)) {
            for (int digits = 15; digits <= 17; digits++) {
                BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
                if (rounded.doubleValue() == value) {
                    return rounded.toString();
                }
            }
        }
        return saved.toString();
    }

    /** A date is a number with a format. The ranges are the built-in ones, with those of East Asia. */
    private static boolean isDate(org.dhatim.fastexcel.reader.Cell cell) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return DATE_LETTER.matcher(LITERAL.matcher(format).replaceAll("")).find();
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    }
}
