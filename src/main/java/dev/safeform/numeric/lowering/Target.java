package dev.safeform.numeric.lowering;

/** What a program is for. */
public enum Target {
    /** It has precise arithmetic and wide numbers to fall back on. */
    EVALUATOR,
    /** S and F in exported code, which has doubles alone. */
    CODE,
    /** The density in exported code: a user's formula gives its own slope, not that of the polynomials fitted to it. */
    DENSITY_CODE,
    /** A spreadsheet, which has no loops either. */
    SHEET
}
