package dev.safeform.diagnostic;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private static final int LISTED = 8;
    private static final int MOST_CLOSE = 3;
    private static final Pattern INDEX = Pattern.compile("(?:\\d+|[₀-₉]+|(?<=_)\\p{L}|(?<=\\p{Ll})\\p{Lu})$");

    private Spelling() {}

    /** "did you mean `pump`?" if a known name is close, or else the fallback. */
    public static String suggest(String typed, Collection<String> known, String fallback) {
        List<String> close = closest(typed, known);
        return close.isEmpty() ? fallback : "did you mean `" + String.join("` or `", close) + "`?";
    }

    /** A close name if there is one, or else the choices. */
    public static String suggest(String typed, Collection<String> known) {
        return suggest(typed, known, choices(known));
    }

    /** The close names, as mends of the name that stands at the span. */
    public static List<Mend> mends(Span span, Collection<String> known) {
        return closest(span.text(), known).stream()
                .map(name -> Mend.replacing(span, name))
                .toList();
    }

    public static String choices(Collection<String> known) {
        return known.isEmpty() ? "there are none" : "choose from " + list(known);
    }

    /** All that are equally close, since the choice among them is the user's. */
    private static List<String> closest(String typed, Collection<String> known) {
        List<String> close = known.stream().filter(name -> isSlip(typed, name)).toList();
        int least = close.stream().mapToInt(name -> distance(typed, name)).min().orElse(0);
        List<String> closest = close.stream()
                .filter(name -> distance(typed, name) == least)
                .distinct()
                .sorted()
                .toList();
        return closest.size() > MOST_CLOSE ? List.of() : closest;
    }

    /** pump3 is a sibling of pump2, and sin another word than min: neither is a slip of the finger. */
    private static boolean isSlip(String typed, String name) {
        int allowed = Math.min(Math.max(1, typed.length() / 3), typed.length() - 1);
        if (name.length() >= 100 || Math.abs(name.length() - typed.length()) > allowed || name.equals(typed)) {
            return false;
        }
        String index = index(typed);
        boolean sibling = !index.isEmpty() && !index.equals(index(name)) && !typed.equalsIgnoreCase(name);
        boolean otherWord = typed.length() <= 3 && !letters(typed).equals(letters(name)) && name.length() <= 3;
        return !sibling && !otherWord && distance(typed, name) <= allowed;
    }

    private static String index(String name) {
        Matcher index = INDEX.matcher(name);
        return index.find()
                ? Normalizer.normalize(index.group(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT)
                : "";
    }

    private static List<Integer> letters(String name) {
        return name.toLowerCase(Locale.ROOT)
                .chars()
                .filter(c -> c != '_')
                .sorted()
                .boxed()
                .toList();
    }

    /** The first few names, quoted. */
    public static String list(Collection<String> names) {
        return names.stream().limit(LISTED).map(name -> "`" + name + "`").collect(Collectors.joining(", "))
                + (names.size() > LISTED ? ", …" : "");
    }

    /** Edit distance that ignores letter case and counts a swap of neighbours as one edit. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    /** A column, counted from 0, as a spreadsheet names it. */
    public static String column(int column) {
        return (column < 26 ? "" : column(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
