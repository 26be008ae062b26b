package dev.safeform.syntax;

import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Numerals;
import dev.safeform.diagnostic.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Proposes mends for 10,000 and 0,5 and 5%, and for a list that lacks its brackets. */
record NumberSlips(Tokens tokens) {
    private static final int MOST_GROUPS = 6;
    private static final int MOST_TOKENS = 400;
    private static final int SHOWN = 4;

    /** Numbers that are written together, with what they may mean. */
    private record Run(Span span, List<String> readings) {}

    /** The mends for the brackets that hold the tokens from the first to the last. */
    List<Mend> within(int first, int last) {
        return IntStream.rangeClosed(first, Math.min(last, tokens.size() - 1))
                .map(tokens::group)
                .distinct()
                .limit(MOST_GROUPS)
                .boxed()
                .flatMap(group -> mends(group).stream())
                .toList();
    }

    /** Who writes one number of a list with a comma writes them all so. They are therefore mended together. */
    private List<Mend> mends(int group) {
        List<Run> runs = new ArrayList<>();
        List<Mend> lists = new ArrayList<>();
        int next = 0;
        while (next < tokens.size()) {
            int first = next++;
            if (tokens.group(first) != group || !tokens.isNumber(first)) {
                continue;
            }
            int row = rowEnd(first);
            boolean startsRow = !(tokens.is(first - 1, ",") && tokens.isNumber(first - 2));
            boolean spacedPoint = startsRow && row == first + 2 && tokens.is(first, "0") && !isInList(first);
            int last = Math.max(runEnd(first), spacedPoint ? row : first);
            String typed = tokens.text(first, last).replaceAll(", +", ",");
            if (last > first && isPlausible(first, last, typed)) {
                runs.add(new Run(tokens.span(first).through(tokens.span(last)), Numerals.readings(typed)));
            }
            if (startsRow && mayBeList(first, row)) {
                lists.add(Mend.replacing(
                        tokens.span(first).through(tokens.span(row)), "[" + tokens.text(first, row) + "]"));
            }
            next = last + 1;
        }
        runs.removeIf(run -> run.readings.isEmpty());
        List<Mend> mends =
                new ArrayList<>(runs.isEmpty() ? List.of() : List.of(together(runs, true), together(runs, false)));
        mends.addAll(lists);
        return mends;
    }

    private static Mend together(List<Run> runs, boolean likeliest) {
        List<Mend.Edit> edits = runs.stream()
                .map(run -> new Mend.Edit(run.span, run.readings.get(likeliest ? 0 : run.readings.size() - 1)))
                .toList();
        String shown = edits.stream().limit(SHOWN).map(Mend.Edit::text).collect(Collectors.joining(" and "));
        return new Mend(
                (runs.get(0).span.text().contains(",") ? "a comma always separates: " : "") + "did you mean " + shown
                        + (edits.size() > SHOWN ? " and so on?" : "?"),
                edits);
    }

    /** The last token of digits that are joined by commas with no space, or by a mark between thousands. */
    private int runEnd(int first) {
        int last = first;
        while (last - first < MOST_TOKENS && tokens.line(last + 1) == tokens.line(first)) {
            if (tokens.is(last + 1, ",", "'", "’") && tokens.isNumber(last + 2) && tokens.isTight(last + 2)) {
                last += 2;
            } else if (tokens.text(last + 1).matches("(_?\\d{3})+")) {
                last++;
            } else {
                return tokens.is(last + 1, "%") ? last + 1 : last;
            }
        }
        return last;
    }

    /** The last of the numbers that follow one another on a line with only commas between them. */
    private int rowEnd(int first) {
        int last = first;
        while (last - first < MOST_TOKENS
                && tokens.is(last + 1, ",")
                && tokens.isNumber(last + 2)
                && tokens.line(last + 2) == tokens.line(first)) {
            last += 2;
        }
        return last;
    }

    private boolean isInList(int i) {
        return tokens.is(tokens.group(i), "[");
    }

    /** In [1,2] and [0,1,2] the commas are those of the list, and it is the number of entries that is wrong. */
    private boolean isPlausible(int first, int last, String typed) {
        return !(tokens.is(first - 1, "[") && tokens.is(last + 1, "]"))
                || typed.matches("0,\\d+(,0,\\d+)*|.*,0\\d.*|.*%");
    }

    private boolean mayBeList(int first, int last) {
        return last > first
                && tokens.is(first - 1, "", "=", "(")
                && !tokens.text(first, last).matches("0,.*|.*,(0\\d+|\\d{3})(,.*)?");
    }
}
