package dev.safeform.diagnostic;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads numbers as people write them elsewhere: 10,000 and 0,5 and 5%. */
public final class Numerals {
    private static final Pattern PERCENT = Pattern.compile("(\\d{1,20}(?:[.,]\\d+)?) ?%");
    private static final Pattern THOUSANDS = Pattern.compile("(?<![\\d.])[1-9]\\d{0,2}(?:[, '’_]\\d{3})+(?!\\d)");
    private static final Pattern PAIR = Pattern.compile("(?<![\\d.])(\\d+),(\\d+)(?![\\d.])");
    private static final Pattern BELOW_ONE = Pattern.compile("(?<![\\d.])(0),(\\d+)(?![\\d.])");

    private Numerals() {}

    /** What numbers with no space after their commas may mean, in the language's own spelling; the likeliest first. */
    public static List<String> readings(String typed) {
        Matcher percent = PERCENT.matcher(typed);
        if (percent.matches()) {
            BigDecimal value = new BigDecimal(percent.group(1).replace(',', '.'));
            return List.of(value.movePointLeft(2).stripTrailingZeros().toPlainString());
        }
        String grouped =
                THOUSANDS.matcher(typed).replaceAll(found -> found.group().replaceAll("\\D", ""));
        // Nobody ends a decimal with a zero as in 8,760; and in 2,5,1 it cannot be told which comma is a point.
        boolean thousandsOnly = !grouped.equals(typed) && !typed.matches("\\d+,\\d\\d[1-9]");
        Pattern points = typed.split(",", -1).length % 2 == 0 ? PAIR : BELOW_ONE;
        return Stream.of(grouped, thousandsOnly ? typed : points.matcher(typed).replaceAll("$1.$2"))
                .filter(reading -> !reading.equals(typed))
                .toList();
    }
}
