package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import java.util.List;

/**
 * All rows of a file or a sheet that are not empty.
 *
 * @param source the file and the sheet, as messages name them
 */
record Grid(String source, Kind kind, List<Row> rows) {
    /** Where the cells came from. */
    enum Kind {
        COMMAS,
        OTHER_TEXT,
        SHEET
    }

    /** Room for titles, the header and notes while a file is read; the parts are counted exactly later. */
    private static final int OTHER_ROWS = 1_000;

    Grid {
        rows = List.copyOf(rows);
    }

    /** For a reader to call at each row. */
    static void checkProgress(String source, int rows) {
        Interruption.check();
        if (rows - OTHER_ROWS > Limit.TABLE_ROWS.most()) {
            throw tooLong(source);
        }
    }

    static Refusal tooLong(String source) {
        return Limit.TABLE_ROWS.refusal(null, "give like parts in " + source + " one row, with a quantity");
    }

    String place(Row row) {
        return source + ", row " + row.number();
    }

    String place(Row row, Cell header) {
        return place(row) + ", column " + Words.quote(header.text());
    }
}
