package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses a row that adds up others, which as a part would count them twice. */
final class Totals {
    private static final String WORD =
            "(?:(?:sub[- ]?|grand )?totals?|sum|overall|average|mtbf|mttf|suma|summe|gesamt\\p{L}*|zwischensumme|insgesamt"
                    + "|razem|ogółem|łącznie|totale|totaal|totalt|somme|somma|soma|summa|celkem|итого|всего|合计|合計|σ|∑)";
    private static final Pattern ALONE = Pattern.compile("(?iu)\\p{Punct}* ?" + WORD + " ?(?:\\(.*\\))?[ \\p{Punct}]*");
    private static final Pattern IN_PHRASE =
            Pattern.compile("(?iu)" + WORD + "[ :(].*|.* " + WORD + "(?: \\(.*\\))?:?");
    private static final Pattern ADDING = Pattern.compile("(?i)\\b(?:SUM|SUMPRODUCT|SUBTOTAL|AGGREGATE|AVERAGE)\\(");
    /** A cell or a range on the same sheet, as its first column, first row and last row. */
    private static final Pattern REFERENCE =
            Pattern.compile("(?<![!:\\w$])\\$?([A-Z]{1,3})\\$?(\\d{1,7})(?::\\$?[A-Z]{1,3}\\$?(\\d{1,7}))?(?![\\w(!])");
    /** The totals row that Excel adds to a formatted table, such as SUBTOTAL(109,Parts[Rate]). */
    private static final Pattern OF_TABLE =
            Pattern.compile("(?i)(?:SUBTOTAL\\(\\d+,|SUM\\()[\\w.]*\\[[^@#\\[\\]]+]\\)");
    /** With fewer terms or digits than this, one number is too often the sum of others by chance. */
    private static final int TELLING = 3;
    /** A total at the foot may be rounded, or add terms that are. */
    private static final double ROUNDED = 0.005;

    private static final double EXACT = 1e-9;
    private static final int LONGEST_SECTION = 1_000;

    private final List<Row> parts;
    private final CellNumbers numbers;
    private final int last;
    /** The first row that leaves out its name; a part called 7805 does not. */
    private final int firstUnnamed;
    /** The columns of numbers from the left, but for one that numbers the rows. */
    private final List<Integer> amounts;

    private Totals(List<Row> parts, Set<Integer> numeric, CellNumbers numbers) {
        this.parts = parts;
        this.numbers = numbers;
        last = parts.size() - 1;
        firstUnnamed = IntStream.rangeClosed(0, last)
                .filter(i -> i > 0
                        && parts.get(i).name().isEmpty()
                        && parts.get(i).cells().size()
                                < parts.get(i - 1).cells().size())
                .findFirst()
                .orElse(-1);
        amounts =
                numeric.stream().filter(column -> !numbersRows(column)).sorted().toList();
    }

    static void refuse(Grid grid, List<Row> parts, Set<Integer> numeric, CellNumbers numbers) {
        Totals totals = new Totals(parts, numeric, numbers);
        Map<Integer, Sum> above = new HashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            Interruption.check();
            Row row = parts.get(i);
            String place = grid.place(row) + (row.name().isEmpty() ? "" : " (" + Words.quote(row.name()) + ")");
            if (totals.saysTotal(i)) {
                throw new Refusal(
                        place + " looks like a total, not a part", "delete the row, or rename it if it is a part");
            }
            if (row.cells().stream().anyMatch(cell -> totals.addsOtherRows(cell, row))) {
                throw new Refusal(
                        place + " has a formula for the total of other rows",
                        "delete the row, or type its number if it is a part");
            }
            if (totals.holdsSums(i, above)) {
                throw new Refusal(
                        place + " looks like the total of the rows above it",
                        "delete it and any other totals, or move it up if it is a part");
            }
            for (int column : totals.amounts) {
                above.computeIfAbsent(column, first -> new Sum()).add(totals.value(i, column));
            }
        }
    }

    static boolean isNamedTotal(Row row) {
        return ALONE.matcher(row.name()).matches();
    }

    /** A "Total pressure sensor" among the parts is one of them, unless its cells say otherwise. */
    private boolean saysTotal(int index) {
        Row row = parts.get(index);
        if (isNamedTotal(row)) {
            return true;
        }
        boolean hasWord = IN_PHRASE.matcher(row.name()).matches()
                || row.cells().stream()
                        .anyMatch(cell ->
                                cell.isText() && ALONE.matcher(cell.text()).matches());
        return hasWord
                && (index == last
                        || hasGap(row)
                        || amounts.stream()
                                .anyMatch(column -> index == 0 ? sumsRest(column) : sumsSection(index, column)));
    }

    /** A sum over other parts, or any formula of several cells in its own column, such as C2+C3. */
    private boolean addsOtherRows(Cell cell, Row row) {
        if (cell.formula().isEmpty()) {
            return false;
        }
        boolean isAdding = ADDING.matcher(cell.formula()).find();
        Set<Integer> terms = new HashSet<>();
        for (MatchResult cells : REFERENCE.matcher(cell.formula()).results().toList()) {
            boolean isRange = cells.group(3) != null;
            int from = Integer.parseInt(cells.group(2));
            int to = isRange ? Integer.parseInt(cells.group(3)) : from;
            // A share of the whole or a running sum includes its own row.
            boolean isOfOthers = (to < row.number() || from > row.number())
                    && to >= parts.get(0).number()
                    && from <= parts.get(last).number();
            if (isOfOthers && isRange && isAdding) {
                return true;
            }
            if (isOfOthers && !isRange && cells.group(1).equals(Spelling.column(cell.column()))) {
                terms.add(from);
            }
        }
        return terms.size() > 1 || OF_TABLE.matcher(cell.formula()).matches();
    }

    /** For a total with no label, or with one that is not listed. A sum may be chance, so it takes a second sign. */
    private boolean holdsSums(int index, Map<Integer, Sum> above) {
        if (index < 2) {
            return false;
        }
        Row row = parts.get(index);
        Row previous = parts.get(index - 1);
        List<Integer> filled = amounts.stream().filter(row::hasNumberAt).toList();
        List<Integer> sums = filled.stream()
                .filter(column -> sumsAbove(index, column, above.getOrDefault(column, new Sum())))
                .toList();
        if (index == firstUnnamed && !filled.isEmpty()) {
            return !sums.isEmpty()
                    || (index == last && hasGap(row))
                    || filled.stream().allMatch(column -> sumsSection(index, column));
        }
        boolean standsOut =
                sums.size() > 1 || hasGap(row) || (index == last && (index >= TELLING || row.followsGap(previous)));
        return (standsOut && !sums.isEmpty() && sums.equals(filled))
                || sums.stream()
                        .anyMatch(column -> BigDecimal.valueOf(value(index, column))
                                        .stripTrailingZeros()
                                        .precision()
                                >= TELLING);
    }

    /** The last row may also hold the sum of quantity times rate. */
    private boolean sumsAbove(int index, int column, Sum above) {
        double total = value(index, column);
        if (index < last) {
            return above.is(total, EXACT);
        }
        double tolerance = index >= TELLING ? ROUNDED : EXACT;
        int position = amounts.indexOf(column);
        Sum weighted = new Sum();
        for (int i = 0; position > 0 && i < last; i++) {
            weighted.add(value(i, amounts.get(position - 1)) * value(i, column));
        }
        return above.is(total, tolerance) || weighted.is(total, tolerance);
    }

    private boolean sumsRest(int column) {
        Sum sum = new Sum();
        IntStream.rangeClosed(1, last).forEach(i -> sum.add(value(i, column)));
        return sum.is(value(0, column), EXACT);
    }

    private boolean sumsSection(int index, int column) {
        double total = value(index, column);
        Sum sum = new Sum();
        for (int i = index - 1; i >= Math.max(0, index - LONGEST_SECTION); i--) {
            sum.add(value(i, column));
            if (sum.is(total, EXACT)) {
                return true;
            }
        }
        return false;
    }

    /** In 1, 2, 3 the last is the sum of the others by chance. */
    private boolean numbersRows(int column) {
        return column == parts.get(0).first().column()
                && IntStream.rangeClosed(0, last).allMatch(i -> value(i, column) == i + 1);
    }

    private boolean hasGap(Row row) {
        return !amounts.stream().allMatch(row::hasNumberAt);
    }

    private double value(int index, int column) {
        Interruption.check();
        return parts.get(index)
                .at(column)
                .flatMap(numbers::value)
                .map(BigDecimal::doubleValue)
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    /** A running sum. It equals nothing until it has two terms, since like parts repeat a number. */
    private static final class Sum {
        private double value;
        private int terms;

        void add(double term) {
            value += term;
            terms += term == 0 ? 0 : 1;
        }

        boolean is(double total, double tolerance) {
            return terms > 1 && Math.abs(value - total) < tolerance * Math.abs(total);
        }
    }
}
