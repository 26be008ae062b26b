package dev.safeform.table;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text into cells, at the delimiter that it names or that suits it. */
final class DelimitedText {
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*+(?:\\r?\\n|\\r)");
    /** A file that went through two conversions ends its lines so, and has no more rows for that. */
    private static final Pattern DOUBLED_RETURN = Pattern.compile("\\r\\r\\n");
    /** Commas come last, since they also stand in numbers and in prose. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', ',');

    private static final int SAMPLE = 300;

    /** The first rows, split at one delimiter. */
    private record Trial(char delimiter, List<Row> rows) {
        int split() {
            return count(row -> row.cells().size() > 1);
        }

        /** Rows that look like parts, provided that one looks like a header. */
        int parts() {
            return count(Trial::mayBeHeader) > 0 ? count(row -> row.width() > 1 && row.hasNumber()) : 0;
        }

        int withNumbers() {
            return count(row -> row.cells().size() > 1 && row.hasNumber());
        }

        /** Two words, or one beside a column that has no name. */
        private static boolean mayBeHeader(Row row) {
            long words = row.cells().stream().filter(Cell::isText).count();
            return words > 1 || (words == 1 && row.width() > row.cells().size());
        }

        int count(Predicate<Row> test) {
            return (int) rows.stream().filter(test).count();
        }
    }

    private DelimitedText() {}

    static Grid read(String file, String saved) {
        String text = DOUBLED_RETURN.matcher(saved).replaceAll("\n");
        Matcher declared = DECLARED.matcher(text);
        boolean isDeclared = declared.lookingAt();
        // Excel hides that line, and does not count it as a row.
        String table = isDeclared ? text.substring(declared.end()) : text;
        char delimiter = isDeclared ? declared.group(1).charAt(0) : delimiter(file, table);
        return new Grid(
                file, delimiter == ',' ? Grid.Kind.COMMAS : Grid.Kind.OTHER_TEXT, rows(file, table, delimiter, false));
    }

    private static char delimiter(String file, String text) {
        List<Trial> trials = DELIMITERS.stream()
                .map(delimiter -> new Trial(delimiter, rows(file, text, delimiter, true)))
                .toList();
        Trial single = trials.get(trials.get(0).count(row -> row.width() > 1) > 0 ? 0 : 1);
        if (isOneColumn(single)) {
            return single.delimiter();
        }
        int most = trials.stream().mapToInt(Trial::parts).max().orElse(0);
        return trials.stream()
                .filter(trial -> most > 0
                        ? 2 * trial.parts() > most
                        : 2 * trial.split() > trial.rows().size())
                .findFirst()
                .or(() ->
                        trials.stream().filter(trial -> trial.withNumbers() > 0).findFirst())
                .orElse(single)
                .delimiter();
    }

    /** Whether whole lines are numbers, such as 12,5, under a line that no comma splits. */
    private static boolean isOneColumn(Trial trial) {
        List<Row> rows = trial.rows();
        Predicate<Row> isNumber = row -> row.cells().size() == 1 && row.hasNumber();
        int first = IntStream.range(0, rows.size())
                .filter(i -> isNumber.test(rows.get(i)))
                .findFirst()
                .orElse(0);
        if (first == 0 || trial.count(isNumber) < trial.withNumbers()) {
            return false;
        }
        Row above = rows.get(first - 1);
        return above.cells().size() == 1
                && !above.first().text().contains(",")
                && rows.stream()
                                .skip(first)
                                .filter(row -> !isNumber.test(row)
                                        && row.first().text().matches(".*(?:,\\d|\\d,).*"))
                                .count()
                        < trial.count(isNumber);
    }

    /** Only a trial forgives a stray quotation mark: in earnest, one would swallow the rows up to the next. */
    private static List<Row> rows(String file, String text, char delimiter, boolean isTrial) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(isTrial)
                .setLenientEof(isTrial)
                .get();
        List<Row> rows = new ArrayList<>();
        int number = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord line : parser) {
                Grid.checkProgress(file, rows.size());
                if (!isTrial && line.stream().anyMatch(cell -> swallowsRows(cell, delimiter))) {
                    throw strayQuote(file, number + 1);
                }
                number++;
                List<Cell> cells = cells(line);
                if (!cells.isEmpty()) {
                    rows.add(new Row(number, cells, line.size()));
                }
                if (isTrial && rows.size() == SAMPLE) {
                    break;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw strayQuote(file, number + 1);
        }
        return rows;
    }

    /** Two ditto marks, one under the other, quote all that stands between them. */
    private static boolean swallowsRows(String cell, char delimiter) {
        return cell.indexOf(delimiter) == 0 && cell.lines().count() > 1;
    }

    private static Refusal strayQuote(String file, int row) {
        return new Refusal(
                file + ", row " + row + ": a quotation mark does not enclose a whole cell",
                "put the whole cell in quotation marks, and double those inside it");
    }

    private static List<Cell> cells(CSVRecord line) {
        List<Cell> cells = new ArrayList<>();
        for (int column = 0; column < line.size(); column++) {
            Interruption.check();
            String text = Words.tidy(line.get(column));
            if (!text.isEmpty()) {
                cells.add(Cell.of(column, text, ""));
            }
        }
        return cells;
    }
}
