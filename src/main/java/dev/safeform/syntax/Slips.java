package dev.safeform.syntax;

import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Mend.Edit;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Proposes mends for the habits of other notations. Whether one gives a valid model is for the checker to try. */
public final class Slips {
    /** What follows the 2 in 2oo3, 2of3 and 2 out of 3. */
    static final Pattern OUT_OF = Pattern.compile("(?i) ?(?:oo|of|out of) ?(\\d{1,9})(?![\\p{L}\\d_])");

    /** The name of a constant for a unit of time, or its plural. */
    static final Pattern UNIT = Pattern.compile("(?i)(second|minute|hour|day|week|month|year|fit)s?");

    private static final int LONGEST_SHOWN = 60;

    private final Tokens tokens;

    public Slips(Source source) {
        tokens = new Tokens(source);
    }

    /** The mends that may remove an error at this place. */
    public List<Mend> at(Span span) {
        int first = tokens.from(span.line(), span.column());
        List<Mend> mends = new ArrayList<>(
                new NumberSlips(tokens).within(first, tokens.from(span.line(), span.column() + span.length())));
        comments(first).ifPresent(mends::add);
        vote(first).ifPresent(mends::add);
        connective(first).ifPresent(mends::add);
        IntStream.of(first, first + 1).forEach(word -> unit(word).ifPresent(mends::add));
        return mends;
    }

    /** Every comment of the file that starts with // or %. */
    private Optional<Mend> comments(int at) {
        if (!tokens.is(at, "/", "%")) {
            return Optional.empty();
        }
        Set<String> declared = new HashSet<>();
        IntStream.range(0, tokens.size())
                .filter(i -> tokens.text(i - 1).matches("(?i)param|component|block|system"))
                .forEach(i -> declared.add(tokens.text(i)));
        List<Edit> edits = new ArrayList<>();
        int done = 0;
        for (int i = 0; i < tokens.size(); i++) {
            boolean slashes = tokens.is(i, "/") && tokens.is(i + 1, "/") && tokens.isTight(i + 1);
            int last = slashes ? i + 1 : i;
            if (tokens.line(i) > done
                    && (slashes || (tokens.is(i, "%") && !tokens.isTight(i)))
                    && !isOperator(i, last, declared)) {
                edits.add(new Edit(tokens.span(i).through(tokens.span(last)), "#"));
                done = tokens.line(i);
            }
        }
        return edits.isEmpty() ? Optional.empty() : Optional.of(new Mend("a comment starts with #", edits));
    }

    /** In `a // b` and `n % 2` the sign stands between two operands, and `5 %` is a share. */
    private boolean isOperator(int first, int last, Set<String> declared) {
        int line = tokens.line(first);
        int next = last + 1;
        if (tokens.line(first - 1) != line || !tokens.endsOperand(first - 1)) {
            return false;
        }
        if (tokens.line(next) != line) {
            return tokens.isNumber(first - 1) && tokens.is(first, "%");
        }
        boolean prose = tokens.line(next + 1) == line && tokens.isWord(next + 1);
        return tokens.is(next, "(")
                || (tokens.is(next + 1, "(") && tokens.isTight(next + 1))
                || (!prose && (tokens.isNumber(next) || declared.contains(tokens.text(next))));
    }

    /** 2oo3(a) and 2oo3(a, b, c). The error is at the token after the 2. */
    private Optional<Mend> vote(int at) {
        int open = IntStream.range(at + 1, at + 8)
                .filter(i -> tokens.is(i, "("))
                .findFirst()
                .orElse(at);
        if (!tokens.isNumber(at - 1) || open == at || tokens.line(open) != tokens.line(at - 1)) {
            return Optional.empty();
        }
        Matcher size = OUT_OF.matcher(tokens.text(at, open - 1));
        if (!size.matches()) {
            return Optional.empty();
        }
        List<Integer> inside = IntStream.range(open, tokens.size())
                .filter(i -> tokens.group(i) == open)
                .boxed()
                .toList();
        long members = 1 + inside.stream().filter(i -> tokens.is(i, ",")).count();
        boolean plain = inside.stream().allMatch(i -> tokens.isWord(i) || tokens.is(i, ",", "(", ")"));
        if (!plain || (members != 1 && members != Long.parseLong(size.group(1)))) {
            return Optional.empty();
        }
        String start = "at_least(" + tokens.text(at - 1) + ", " + (members == 1 ? size.group(1) + " * " : "");
        String whole = inside.isEmpty() ? "" : start + tokens.text(open + 1, inside.get(inside.size() - 1));
        return Optional.of(new Mend(
                "did you mean `" + shown(whole, start + "…)") + "`?",
                List.of(new Edit(tokens.span(at - 1).through(tokens.span(open)), start))));
    }

    /** 10 years, and 0.2 per week. */
    private Optional<Mend> unit(int at) {
        boolean per = tokens.text(at).equalsIgnoreCase("per");
        Matcher unit = UNIT.matcher(tokens.text(per ? at + 1 : at));
        if (!unit.matches()
                || !tokens.endsOperand(at - 1)
                || tokens.line(at - 1) != tokens.line(at)
                || tokens.text(at - 1).equalsIgnoreCase("time")) {
            return Optional.empty();
        }
        String word =
                unit.group(1).equalsIgnoreCase("fit") ? "FIT" : unit.group(1).toLowerCase(Locale.ROOT);
        return Optional.of(Mend.replacing(
                tokens.span(at - 1).through(tokens.span(per ? at + 1 : at)),
                tokens.text(at - 1) + (per ? " / " : " * ") + word));
    }

    /** The structure for `and`, `or` and their signs; empty for any other text. */
    static String gate(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "and", "&", "∧" -> "series";
            case "or", "|", "∨", "∥" -> "parallel";
            default -> "";
        };
    }

    /** Members joined by one kind of connective. In a fault tree `and` means the opposite, so the advice says when. */
    private Optional<Mend> connective(int at) {
        String gate = gate(tokens.text(at));
        if (gate.isEmpty() || !tokens.endsOperand(at - 1)) {
            return Optional.empty();
        }
        int first = at - 1;
        while (first > 0 && !(tokens.is(first - 1, "=", ",", "(") && isBeside(first, at))) {
            first--;
        }
        List<Edit> edits = new ArrayList<>();
        List<String> members = new ArrayList<>(List.of(tokens.text(first, at - 1)));
        int last = at - 1;
        while (gate(tokens.text(last + 1)).equals(gate)) {
            int start = last + (tokens.is(last + 2, "&", "|") ? 3 : 2);
            if (start >= tokens.size()) {
                return Optional.empty();
            }
            edits.add(new Edit(tokens.span(last + 1).through(tokens.span(start - 1)), ","));
            last = operandEnd(start);
            members.add(tokens.text(start, last));
        }
        if (!gate(tokens.text(last + 1)).isEmpty()) {
            return Optional.empty();
        }
        if (gate.equals("series")
                && tokens.isWord(first - 2)
                && tokens.is(first - 1, "(")
                && tokens.is(last + 1, ")")) {
            return Optional.of(new Mend("members are separated by commas", edits));
        }
        edits.add(Edit.before(tokens.span(first), gate + "("));
        edits.add(Edit.after(tokens.span(last), ")"));
        boolean nested = IntStream.rangeClosed(first, last)
                .anyMatch(i -> !isBeside(i, at) && !gate(tokens.text(i)).isEmpty());
        String written = nested ? "" : gate + "(" + String.join(", ", members) + ")";
        return Optional.of(new Mend(
                (gate.equals("series") ? "if all of them must work" : "if one that works is enough") + ", write `"
                        + shown(written, gate + "(…)") + "`",
                edits));
    }

    /** Whether two tokens stand directly in the same brackets, or both in none. */
    private boolean isBeside(int one, int other) {
        return Math.max(-1, tokens.group(one)) == Math.max(-1, tokens.group(other));
    }

    private int operandEnd(int start) {
        int last = start;
        while (last + 1 < tokens.size()
                && !(isBeside(last + 1, start)
                        && (tokens.closes(last + 1)
                                || tokens.is(last + 1, ",")
                                || !gate(tokens.text(last + 1)).isEmpty()
                                || (tokens.endsOperand(last) && tokens.isWord(last + 1))))) {
            last++;
        }
        return last;
    }

    private static String shown(String text, String outline) {
        return text.isEmpty() || text.length() > LONGEST_SHOWN || text.contains("\n") ? outline : text;
    }
}
