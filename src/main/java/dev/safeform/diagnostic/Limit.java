package dev.safeform.diagnostic;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The stated limits. docs/limits.md lists them, and a test keeps that page true. */
public enum Limit {
    FILE_BYTES(2_000_000, "bytes in a model file"),
    TREE_BYTES(20_000_000, "bytes in the XML file of a fault tree"),
    TABLE_BYTES(50_000_000, "bytes in a table, also when unpacked"),
    TABLE_ROWS(200_000, "rows in a table"),
    NESTING(200, "levels of brackets, signs or powers"),
    DEFINITION_DEPTH(1_000, "declarations that rest on one another in a chain"),
    STATES(100, "as the best state z"),
    COPIES(1_000_000_000_000_000L, "as a count in a series or a parallel group without load sharing"),
    COUNT(1_000_000_000, "as a count in any other structure, or a gamma shape"),
    DECIMAL_EXPONENT(300, "as the decimal exponent of a number"),
    EXACT_DIGITS(100_000, "digits in an exact number"),
    INSTANCES(20_000, "blocks with different arguments"),
    FAMILY_MEMBERS(200_000, "values of indices in the families of one system, or in one sum"),
    TREE_NODES(5_000_000, "nodes in one expression"),
    MODES(100, "modes in an operation"),
    CHAIN_LINES(1_000_000, "states and moves in the text of a Markov chain"),
    CHAIN_STATES(200_000, "states in a Markov chain"),
    TRANSIENT_STATES(2_000, "states in a Markov chain, for its values at any time"),
    EXPORTED_STATES(100, "states in a Markov chain in exported code"),
    TEST_INTERVALS(1_000_000, "intervals between tests in an average over time"),
    RUN_LENGTH(300, "neighbours in a consecutive structure"),
    UNLIKE_VOTERS(50_000, "members outside the largest kind, in a voting group of three or more kinds"),
    SHARING_BY_DISTANCE(20_000, "members that share load with q as an expression in d"),
    SHARING_BY_POSITION(300, "members that share load with q given by i and j"),
    SPARES(200, "members of a standby group that has no closed form"),
    STANDBY_RATES(50, "different rates in one standby group"),
    DIAGRAM_UNITS(5_000, "units joined by shared units or a network"),
    DIAGRAM_NODES(8_000_000, "nodes in a decision diagram"),
    EXPORTED_NODES(20_000, "nodes in a decision diagram in exported code"),
    IMPORTANCE_UNITS(250_000, "units and groups in unlike positions, for importance"),
    AVERAGED_NODES(1_000_000_000, "nodes of decision diagrams times points in time, for importance in an average"),
    LISTED_SETS(1_000, "cut sets in a list"),
    SWEEP_POINTS(100_000, "points in a sweep"),
    SWEEP_CURVES(24, "curves in the plot of a sweep"),
    RUNS(10_000_000, "runs in a simulation"),
    DRAWS(5_000_000_000L, "lifetimes drawn for one state in a simulation"),
    EXPANDED_TERMS(20_000, "terms in an expanded formula"),
    PRINTED_DEFINITIONS(5_000, "definitions in a printed formula"),
    SHEET_COLUMNS(16_000, "columns in all sheets of a workbook"),
    PLOTTED_CURVES(24, "curves in a plot"),
    GRID_POINTS(1_000_000, "points in a grid");

    private final long most;
    private final String what;

    Limit(long most, String what) {
        this.most = most;
        this.what = what;
    }

    public long most() {
        return most;
    }

    /** The limit in words, such as "100 modes in an operation". */
    public String describe() {
        return String.format(Locale.ROOT, "%,d %s", most, what);
    }

    /** Refuses an amount past the limit. */
    public void check(double amount, @Nullable Span span, String mend) {
        if (amount > most) {
            throw refusal(span, mend);
        }
    }

    public void check(double amount, String mend) {
        check(amount, null, mend);
    }

    public void check(long amount, @Nullable Span span, String mend) {
        check((double) amount, span, mend);
    }

    public void check(long amount, String mend) {
        check(amount, null, mend);
    }

    public Refusal refusal(@Nullable Span span, String mend) {
        return new Refusal(span, "past the limit of " + describe(), mend);
    }
}
