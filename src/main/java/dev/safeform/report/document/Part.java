package dev.safeform.report.document;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.output.Table;
import dev.safeform.print.Sheet;
import dev.safeform.report.figure.Chart;
import java.util.List;

/** One thing in a section of a report. All text is plain, and may be the user's. */
sealed interface Part {
    /** A paragraph. */
    record Words(String text) implements Part {}

    /** A table of numbers, or one of words, whose last column may be long. */
    record Grid(Table table, boolean numeric) implements Part {}

    /** A chart over its caption. */
    record Curves(Chart chart, String caption) implements Part {}

    /** The block diagram of a system. */
    record Blocks(DerivedSystem system) implements Part {}

    /** Typeset formulas. */
    record Equations(Sheet sheet) implements Part {}

    /** Text whose lines and spaces matter. */
    record Listing(String text) implements Part {}

    /** A heading and what stands under it. */
    record Section(String heading, List<Part> parts) {}
}
