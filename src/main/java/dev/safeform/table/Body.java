package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Picks the parts from the rows under the header, and checks that their cells line up with it. */
final class Body {
    private static final Pattern LABELLED_NOTE = Pattern.compile(
            "(?iu)(?:notes?|remarks?|comments?|sources?|legend|date|author|revision|version|uwag[ai]|źródło|quelle|hinweis|anmerkung)(?: \\d+)? ?:.*"
                    + "|(?:generated|exported|printed|prepared|created|checked|approved)(?::| (?:by|on|at|from|with)\\b| \\d).*");
    private static final Pattern MARKED_NOTE =
            Pattern.compile("(?iu)[*†].* .*|(?:©|# |//).*|notes?|page \\d+.*|end of (?:report|list|table|file)\\.?");
    private static final Pattern PROSE = Pattern.compile("(?:[^ ]+ ){2}.*[.!]");
    /** Not #N/A or #REF!, which are a spreadsheet's errors. */
    private static final Pattern COMMENT = Pattern.compile("(?!#N/A|#[A-Z/0]+[!?])(?:#|//) ?\\p{L}.*");

    private static final Pattern SETTING = Pattern.compile(
            "(?iu)(?:year|(?:ambient |operating )?temp(?:erature|\\.)|(?:mission|operating) (?:time|hours)|duty cycle|factor)(?: ?[(\\[].*)?");

    private Body() {}

    static List<Row> parts(Grid grid, int headerIndex) {
        Row header = grid.rows().get(headerIndex);
        List<Row> rows = new ArrayList<>();
        for (Row row : grid.rows().subList(headerIndex + 1, grid.rows().size())) {
            Interruption.check();
            boolean isBeside = (grid.kind() == Grid.Kind.SHEET || !row.hasNumber())
                    && row.first().column() > header.last().column();
            if (!isBeside && !row.repeats(header)) {
                rows.add(row);
            }
        }
        Set<Integer> numeric = numericColumns(header, rows);
        List<Row> parts = List.copyOf(rows.subList(0, startOfNotes(grid, rows, numeric)));
        if (parts.isEmpty()) {
            throw new Refusal(
                    grid.source() + " has no rows under its header in row " + header.number(),
                    "write a row for each part");
        }
        if (parts.size() > Limit.TABLE_ROWS.most()) {
            throw Grid.tooLong(grid.source());
        }
        if (grid.kind() != Grid.Kind.SHEET) {
            parts.forEach(row -> checkLine(grid, header, row, numeric));
        }
        refuseStrangers(grid, parts);
        return parts;
    }

    /** Rows with numbers that are no parts: settings at the foot, and column numbers or factors under the header. */
    private static void refuseStrangers(Grid grid, List<Row> parts) {
        Row first = parts.get(0);
        boolean aloneUnnamed = parts.size() > 1
                && first.name().isEmpty()
                && parts.stream().skip(1).noneMatch(row -> row.name().isEmpty());
        if (aloneUnnamed
                && (first.first().column() > parts.get(1).first().column()
                        || IntStream.range(0, first.cells().size())
                                .allMatch(i -> first.cells().get(i).text().equals(Integer.toString(i + 1))))) {
            throw new Refusal(
                    grid.place(first) + " has no name, and may belong to the header",
                    "delete the row, or name it if it is a part");
        }
        List<Row> settings = parts.stream()
                .filter(row -> SETTING.matcher(row.name()).matches()
                        || (HeaderSearch.KEY.matcher(row.name()).matches()
                                && !row.name().startsWith("#")))
                .filter(row -> row.hasNumber() && !Totals.isNamedTotal(row))
                .toList();
        if (!settings.isEmpty() && settings.size() < parts.size()) {
            throw noteOrPart(grid, settings.get(0));
        }
    }

    /** The columns with a header that hold a number in most of the rows that have any. */
    static Set<Integer> numericColumns(Row header, List<Row> rows) {
        return HeaderSearch.columnsMostly(
                rows.stream().filter(Row::hasNumber).toList(),
                cell -> cell.isNumber() && header.at(cell.column()).isPresent());
    }

    /** A bare name at the foot may be a part that lacks its numbers, so a note has to look like one. */
    private static int startOfNotes(Grid grid, List<Row> rows, Set<Integer> numeric) {
        int start = rows.size();
        for (int i = rows.size() - 1; i > 0; i--) {
            Row row = rows.get(i);
            String text = row.first().text();
            boolean isLabelled = LABELLED_NOTE.matcher(text).matches();
            // A comma in a note splits off cells, which may be numbers such as a year.
            if (row.hasNumber() && !(isLabelled && grid.kind() == Grid.Kind.COMMAS)) {
                break;
            }
            if (!numeric.isEmpty() && numeric.stream().allMatch(row::hasNumberAt)) {
                throw noteOrPart(grid, row);
            }
            boolean isSetOff = row.followsGap(rows.get(i - 1));
            boolean isProse = MARKED_NOTE.matcher(text).matches()
                    || (isSetOff && PROSE.matcher(text).matches());
            boolean isNote = isLabelled || (isProse && row.cells().size() == 1);
            // Only notes that an empty row sets off, or that a heading starts, may run on in plain lines.
            if (isNote && (start == i + 1 || isSetOff || text.endsWith(":"))) {
                start = i;
            }
        }
        return start;
    }

    private static Refusal noteOrPart(Grid grid, Row row) {
        return new Refusal(
                grid.place(row) + ": " + Words.quote(row.first().text()) + " may be a note or a part",
                "delete the row if it is a note, or rename the part");
    }

    private static void checkLine(Grid grid, Row header, Row row, Set<Integer> numeric) {
        Interruption.check();
        if (COMMENT.matcher(row.first().text()).matches()) {
            throw noteOrPart(grid, row);
        }
        boolean overflows = row.width() > header.width()
                || row.last().column() > header.last().column();
        boolean hasCommas = grid.kind() == Grid.Kind.COMMAS;
        if (row.last().column() >= header.width() || (hasCommas && overflows && hasSplitNumber(row))) {
            throw new Refusal(
                    grid.place(row) + " has more cells than the header in row " + header.number(),
                    hasCommas
                            ? "write decimals with a point, put a cell that holds a comma in quotation marks, and name every column"
                            : "name every column, and put a cell that holds the delimiter in quotation marks");
        }
        // Any cell may be the one left out, and those after it would then stand under the wrong header.
        if (row.width() < header.width() && row.hasNumber()) {
            for (Cell name : header.cells()) {
                if (name.column() >= row.width() && numeric.contains(name.column())) {
                    throw new Refusal(
                            grid.place(row, name) + ": the row ends before this column",
                            "give the row a cell for each column");
                }
            }
        }
    }

    private static boolean hasSplitNumber(Row row) {
        return row.cells().stream()
                .anyMatch(cell -> row.at(cell.column() + 1)
                        .filter(next -> DecimalSign.spellsNumber(cell.text() + "," + next.text()))
                        .isPresent());
    }
}
