package dev.safeform.table;

import java.util.regex.Pattern;

/**
 * A cell that is not empty.
 *
 * @param column counted from 0
 * @param formula empty if there is none
 */
record Cell(int column, Kind kind, String text, String formula) {
    /** What a cell holds. */
    enum Kind {
        /** A number as a person wrote it, whose decimal sign may be in doubt. */
        WRITTEN,
        /** A workbook's number; the text is that of a {@code BigDecimal}. */
        STORED,
        TEXT,
        DATE,
        /** A workbook's truth value or error. */
        OTHER,
        /** A formula that was saved without its value. */
        UNCOMPUTED
    }

    private static final Pattern STAND_IN = Pattern.compile(
            "(?i)[-–—−?.]+|#.+|n[./]?[ad]\\.?|nan|null|none|unknown|tb[dc]|true|false|(?:[-+<>~≈≤≥=(]|ca\\.)? ?\\d.*");

    /** A cell of tidy text, which may spell a number. */
    static Cell of(int column, String text, String formula) {
        return new Cell(column, DecimalSign.spellsNumber(text) ? Kind.WRITTEN : Kind.TEXT, text, formula);
    }

    boolean isNumber() {
        return kind == Kind.WRITTEN || kind == Kind.STORED;
    }

    boolean isText() {
        return kind == Kind.TEXT;
    }

    /** Whether it is a number or stands in for one, as "n/a" and "12 FIT" do. */
    boolean isValue() {
        return !isText() || STAND_IN.matcher(text).matches();
    }
}
