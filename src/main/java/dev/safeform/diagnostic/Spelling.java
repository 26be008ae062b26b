package dev.safeform.diagnostic;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;

/** Finds the name that a user probably meant. */
public final class Spelling {
    private static final int LISTED = 8;

    private Spelling() {}

    /** "did you mean `pump`?" if a known name is close, or else the fallback. */
    public static String suggest(String typed, Collection<String> known, String fallback) {
        int allowed = Math.max(1, typed.length() / 3);
        return known.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= allowed && name.length() < 100)
                .filter(name -> distance(typed, name) <= Math.min(allowed, typed.length() - 1))
                .min(Comparator.comparingInt((String name) -> distance(typed, name))
                        .thenComparing(name -> name))
                .map(name -> "did you mean `" + name + "`?")
                .orElse(fallback);
    }

    /** A close name if there is one, or else the choices. */
    public static String suggest(String typed, Collection<String> known) {
        return suggest(typed, known, known.isEmpty() ? "there are none" : "choose from " + list(known));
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
}
