package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the header among titles and key/value lines, as the row of words that best covers the numbers below it. */
final class HeaderSearch {
    private static final int DEPTH = 100;
    static final Pattern KEY = Pattern.compile(
            "(?iu).*:|[#] .*|(?:project|projekt|title|revision|rev\\.?|version|date|datum|author|autor|customer|document"
                    + "|(?:created|prepared|checked|approved|exported|generated)(?: by| on)?)(?::.*)?");
    /** How the usual names of columns begin. They only decide between rows that cover the numbers equally. */
    private static final Pattern USUAL = Pattern.compile(
            "(?:part|component|item|name|ref|reference|designator|description|qty|quantity|count|rate|failure|fit|lambda|λ"
                    + "|mtbf|mttf|value|bauteil|bezeichnung|anzahl|menge|ausfallrate|nazwa|element|ilość)(?![\\p{L}\\d])");

    /**
     * A row that could be the header.
     *
     * @param score how many of its words have cells below them
     * @param numeric the columns below it that hold mostly numbers
     */
    private record Candidate(int index, Row row, int score, Set<Integer> numeric) {}

    private final Grid grid;
    private final List<Row> rows;

    private HeaderSearch(Grid grid) {
        this.grid = grid;
        rows = grid.rows();
    }

    /** The header's index among the rows. */
    static int find(Grid grid) {
        if (grid.rows().isEmpty()) {
            throw new Refusal(grid.source() + " is empty", "write a header, and a row for each part");
        }
        return new HeaderSearch(grid).find();
    }

    /** The columns in which more than half of the rows pass the test. */
    static Set<Integer> columnsMostly(List<Row> rows, Predicate<Cell> test) {
        Map<Integer, Integer> counts = new HashMap<>();
        rows.forEach(
                row -> row.cells().stream().filter(test).forEach(cell -> counts.merge(cell.column(), 1, Integer::sum)));
        counts.values().removeIf(count -> 2 * count <= rows.size());
        return Set.copyOf(counts.keySet());
    }

    private int find() {
        List<Candidate> candidates = IntStream.range(0, Math.min(DEPTH, rows.size()))
                .mapToObj(this::candidate)
                .flatMap(Optional::stream)
                .toList();
        if (candidates.isEmpty()) {
            return widest();
        }
        Candidate best = candidates.get(0);
        int passed = 0;
        for (Candidate next : candidates.subList(1, candidates.size())) {
            if (next.score() < best.score() || next.row().repeats(best.row())) {
                continue;
            }
            boolean isWider = next.score() > best.score();
            if (!isWider && holdsStandIn(next)) {
                continue;
            }
            List<Row> between = rows.subList(best.index() + 1, next.index());
            boolean followsGap = next.row().followsGap(rows.get(next.index() - 1));
            boolean isUsual = isUsual(next.row());
            boolean endsPreamble = followsGap && isUsual && !isUsual(best.row());
            if ((!endsPreamble && between.stream().anyMatch(row -> isPart(row) && (!isWider || fills(row, next))))
                    || (sharesHeader(best, next) && between.stream().anyMatch(HeaderSearch::isPart))) {
                throw inDoubt(best, next);
            }
            boolean isSetOff = isWider || isKey(best.row()) || followsGap;
            // The lower row may be a first part that has words for its numbers.
            if (!isWider && !isUsual && next.score() > 1) {
                if (isUsual(best.row()) && !isKey(best.row())) {
                    continue;
                }
                if (!isSetOff) {
                    throw inDoubt(best, next);
                }
            }
            passed = isSetOff ? 0 : passed + 1;
            // Many words above a few numbers are rather a list of names, some of them like 7805.
            if (passed > 1 && passed >= partsBelow(next.index()).size()) {
                throw inDoubt(best, next);
            }
            best = next;
        }
        return best.index();
    }

    private Optional<Candidate> candidate(int index) {
        Interruption.check();
        Row row = rows.get(index);
        List<Row> parts = row.hasNumber() ? List.of() : partsBelow(index);
        Set<Integer> numeric = columnsMostly(parts, HeaderSearch::isAmount);
        // The column of names or of row numbers often has no header.
        List<Integer> usual = columnsMostly(parts, cell -> true).stream()
                .filter(column -> column > 0 || row.at(0).isPresent())
                .toList();
        if (numeric.stream().noneMatch(column -> row.at(column).isPresent())
                || 2
                                * usual.stream()
                                        .filter(column -> row.at(column).isPresent())
                                        .count()
                        <= usual.size()) {
            return Optional.empty();
        }
        long score = row.cells().stream()
                .filter(cell ->
                        parts.stream().anyMatch(part -> part.at(cell.column()).isPresent()))
                .count();
        return Optional.of(new Candidate(index, row, (int) score, numeric));
    }

    /** For a table without numbers, or with some in its header. */
    private int widest() {
        int index = IntStream.range(0, Math.min(DEPTH, rows.size()))
                .boxed()
                .min(Comparator.comparing((Integer i) -> -rows.get(i).cells().size())
                        .thenComparing(i -> isKey(rows.get(i)))
                        .thenComparing(i -> i))
                .orElseThrow();
        Row row = rows.get(index);
        if (row.hasNumber()
                && columnsMostly(partsBelow(index), Cell::isNumber).stream()
                        .noneMatch(column ->
                                row.at(column).filter(cell -> !cell.isValue()).isPresent())) {
            throw new Refusal(
                    grid.source() + " has no header above row " + row.number(),
                    "name each column in a row above the parts, in words rather than numbers");
        }
        if (!row.hasNumber() && index + 2 < rows.size()) {
            Row next = rows.get(index + 1);
            if (next.followsGap(row)
                    && next.cells().size() == row.cells().size()
                    && next.cells().stream().noneMatch(Cell::isValue)) {
                throw new Refusal(eitherOf(row, next), "delete the title, or the empty row under the header");
            }
        }
        return index;
    }

    private List<Row> partsBelow(int index) {
        return rows.subList(index + 1, Math.min(rows.size(), index + 1 + DEPTH)).stream()
                .filter(HeaderSearch::isPart)
                .toList();
    }

    private static boolean isPart(Row row) {
        return row.cells().stream().anyMatch(HeaderSearch::isAmount) && !isKey(row);
    }

    private static boolean isAmount(Cell cell) {
        return cell.isNumber() || cell.kind() == Cell.Kind.UNCOMPUTED;
    }

    private static boolean isKey(Row row) {
        return KEY.matcher(row.first().text()).matches();
    }

    private static boolean isUsual(Row row) {
        return row.cells().stream()
                .anyMatch(cell -> USUAL.matcher(Words.key(cell.text())).lookingAt());
    }

    /** A part whose rate is "n/a" has no number either. */
    private static boolean holdsStandIn(Candidate candidate) {
        return candidate.numeric().stream()
                .allMatch(
                        column -> candidate.row().at(column).map(Cell::isValue).orElse(true));
    }

    private static boolean fills(Row row, Candidate header) {
        return row.cells().size() >= header.score() && header.numeric().stream().allMatch(row::hasNumberAt);
    }

    /** Whether both name one column of numbers, so that a model could mean either table. */
    private static boolean sharesHeader(Candidate upper, Candidate lower) {
        List<String> names = upper.row().cells().stream().map(Cell::text).toList();
        return lower.row().cells().stream()
                .anyMatch(cell -> lower.numeric().contains(cell.column())
                        && !Words.matches(cell.text(), names).isEmpty());
    }

    private Refusal inDoubt(Candidate upper, Candidate lower) {
        String number = upper.row().cells().stream()
                .filter(cell -> upper.numeric().contains(cell.column()))
                .findFirst()
                .map(cell -> " in column " + Words.quote(cell.text()))
                .orElse("");
        return new Refusal(
                eitherOf(upper.row(), lower.row()),
                "if row " + lower.row().number() + " is a part, write its number" + number
                        + "; if it is the header, delete the rows above it, or end their first cells with a colon");
    }

    private String eitherOf(Row upper, Row lower) {
        return grid.source() + ": either row " + upper.number() + " or row " + lower.number() + " may be the header";
    }
}
