package dev.safeform.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;

/** What an option's 10,000 or 0,5 or 95% may mean. A test holds that a model gets the same readings. */
final class TypedNumbers {
    private TypedNumbers() {}

    /** The readings as one number that fit, such as "1234 or 1.234"; empty if there is none. */
    static String meant(String text, DoublePredicate fits) {
        String typed = text.strip();
        List<String> readings = new ArrayList<>();
        boolean thousands = typed.matches("[1-9]\\d{0,2}([, '’_]\\d{3})+(\\.\\d+)?");
        if (thousands) {
            readings.add(typed.replaceAll("[^\\d.]", ""));
        }
        if (typed.matches("\\d+,\\d+([eE][-+]?\\d+)?") && !(thousands && typed.endsWith("0"))) {
            readings.add(typed.replace(',', '.'));
        }
        if (typed.matches("\\d+([.,]\\d+)? ?%")) {
            BigDecimal percent = new BigDecimal(typed.replace(',', '.').replaceAll("[ %]", ""));
            readings.add(percent.movePointLeft(2).stripTrailingZeros().toPlainString());
        }
        return readings.stream()
                .filter(reading -> fits.test(Double.parseDouble(reading)))
                .collect(Collectors.joining(" or "));
    }

    /** Whether an entry of a list has a leading zero, as in 10,000 and 0,05, which no number of its own has. */
    static boolean isSplit(String list) {
        return list.matches(".*\\d,0\\d.*");
    }
}
