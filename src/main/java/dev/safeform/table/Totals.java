package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses a row that adds up others, which as a part would count them twice. */
final class Totals {
    private static final String WORD =
            "(?:(?:sub-?|grand )?totals?|sum|suma|summe|gesamt(?:summe)?|zwischensumme|insgesamt"
                    + "|razem|ogółem|łącznie|totale|totaal|totalt|somme|somma|soma|summa|celkem|итого|всего|合计|合計|σ|∑)";
    private static final Pattern ALONE = Pattern.compile("(?iu)\\p{Punct}* ?" + WORD + " ?(?:\\(.*\\))?[ \\p{Punct}]*");
    private static final Pattern IN_PHRASE =
            Pattern.compile("(?iu)" + WORD + "[ :(].*|.* " + WORD + "(?: \\(.*\\))?:?");
    private static final Pattern ADDING = Pattern.compile("(?i)\\b(?:SUM|SUMPRODUCT|SUBTOTAL|AGGREGATE|AVERAGE)\\(");
    private static final Pattern RANGE =
            Pattern.compile("(?i)(?<![!\\w$])\\$?[A-Z]{1,3}\\$?(\\d{1,7}):\\$?[A-Z]{1,3}\\$?(\\d{1,7})");
    /** The totals row that Excel adds to a formatted table, such as SUBTOTAL(109,Parts[Rate]). */
    private static final Pattern OF_TABLE =
            Pattern.compile("(?i)(?:SUBTOTAL\\(\\d+,|SUM\\()[\\w.]*\\[[^@#\\[\\]]+]\\)");
    /** With fewer terms than this, one number is too often the sum of the others by chance. */
    private static final int TELLING_TERMS = 4;

    private static final int LONGEST_SECTION = 1_000;

    private final List<Row> parts;
    private final Set<Integer> numeric;
    private final Numbers numbers;

    private Totals(List<Row> parts, Set<Integer> numeric, Numbers numbers) {
        this.parts = parts;
        this.numeric = numeric;
        this.numbers = numbers;
    }

    static void refuse(Grid grid, List<Row> parts, Set<Integer> numeric, Numbers numbers) {
        Totals totals = new Totals(parts, numeric, numbers);
        for (int i = 0; i < parts.size(); i++) {
            Interruption.check();
            Row row = parts.get(i);
            String place = grid.place(row) + (row.name().isEmpty() ? "" : " (" + Words.quote(row.name()) + ")");
            if (totals.saysTotal(i)) {
                throw new Refusal(
                        place + " looks like a total, not a part", "delete the row, or rename it if it is a part");
            }
            if (row.cells().stream().anyMatch(cell -> totals.addsOtherRows(cell.formula(), row))) {
                throw new Refusal(
                        place + " has a formula for the total of other rows",
                        "delete the row, or move it above the header");
            }
            if (i == parts.size() - 1 && totals.endsInSums()) {
                throw new Refusal(
                        place + " looks like the total of the rows above it",
                        "delete the row, or move it up if it is a part");
            }
        }
    }

    /** A "Total pressure sensor" among the parts is one of them, unless its cells say otherwise. */
    private boolean saysTotal(int index) {
        Row row = parts.get(index);
        if (ALONE.matcher(row.name()).matches()) {
            return true;
        }
        boolean hasWord = IN_PHRASE.matcher(row.name()).matches()
                || row.cells().stream()
                        .anyMatch(cell ->
                                cell.isText() && ALONE.matcher(cell.text()).matches());
        return hasWord
                && (index == parts.size() - 1
                        || hasGap(row)
                        || numeric.stream()
                                .anyMatch(column -> index == 0 ? sumsOthers(0, column) : sumsSection(index, column)));
    }

    private boolean addsOtherRows(String formula, Row row) {
        if (formula.isEmpty() || !ADDING.matcher(formula).find()) {
            return false;
        }
        return OF_TABLE.matcher(formula).matches()
                || RANGE.matcher(formula).results().anyMatch(range -> {
                    int from = Integer.parseInt(range.group(1));
                    int to = Integer.parseInt(range.group(2));
                    // A share of the whole or a running sum includes its own row.
                    return (to < row.number() || from > row.number())
                            && to >= parts.get(0).number()
                            && from <= parts.get(parts.size() - 1).number();
                });
    }

    /** For a total with no label, or with one in a language that is not listed. */
    private boolean endsInSums() {
        int terms = parts.size() - 1;
        if (terms < 2) {
            return false;
        }
        Row last = parts.get(terms);
        long filled = numeric.stream().filter(last::hasNumberAt).count();
        long sums = numeric.stream().filter(column -> sumsOthers(terms, column)).count();
        if (last.name().isEmpty()
                && parts.stream().limit(terms).noneMatch(row -> row.name().isEmpty())) {
            return sums > 0 || hasGap(last);
        }
        return sums > 0 && sums == filled && (sums > 1 || terms >= TELLING_TERMS || hasGap(last));
    }

    private boolean hasGap(Row row) {
        return !numeric.stream().allMatch(row::hasNumberAt);
    }

    private boolean sumsOthers(int index, int column) {
        return isSum(
                IntStream.range(0, parts.size())
                        .filter(i -> i != index)
                        .mapToDouble(i -> value(i, column))
                        .sum(),
                value(index, column));
    }

    private boolean sumsSection(int index, int column) {
        double total = value(index, column);
        double sum = 0;
        for (int i = index - 1; i >= Math.max(0, index - LONGEST_SECTION); i--) {
            sum += value(i, column);
            if (i < index - 1 && isSum(sum, total)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSum(double sum, double total) {
        return Math.abs(sum - total) < 1e-9 * Math.abs(total);
    }

    private double value(int index, int column) {
        Interruption.check();
        return parts.get(index)
                .at(column)
                .flatMap(numbers::value)
                .map(BigDecimal::doubleValue)
                .orElse(0.0);
    }
}
