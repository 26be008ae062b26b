package dev.safeform.check;

import dev.safeform.expr.Rational;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The units that {@code time} may name. A year is 8,760 hours, and a month a twelfth of that. */
enum TimeUnit {
    SECOND(1, "s|secs?"),
    MINUTE(60, "mins?"),
    HOUR(3600, "h|hrs?"),
    DAY(86_400, "d"),
    WEEK(604_800, "wks?"),
    MONTH(2_628_000, "mo"),
    YEAR(31_536_000, "y|a|yrs?");

    private static final long HOURS_TO_A_FIT = 1_000_000_000;

    private final long seconds;
    private final String abbreviations;

    TimeUnit(long seconds, String abbreviations) {
        this.seconds = seconds;
        this.abbreviations = abbreviations;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** By its word, its plural or an abbreviation. */
    static Optional<TimeUnit> named(String text) {
        return Stream.of(values())
                .filter(unit -> text.strip().toLowerCase(Locale.ROOT).matches(unit.word() + "s?|" + unit.abbreviations))
                .findFirst();
    }

    /** The words that stand for constants. */
    static Stream<String> constants() {
        return Stream.concat(Stream.of(values()).map(TimeUnit::word), Stream.of("FIT"));
    }

    /** The value of one of the {@link #constants} in this unit. */
    Rational constant(String word) {
        return named(word)
                .map(unit -> Rational.of(unit.seconds).over(Rational.of(seconds)))
                .orElseGet(() -> Rational.of(seconds).over(Rational.of(HOUR.seconds * HOURS_TO_A_FIT)));
    }
}
