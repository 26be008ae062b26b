package dev.safeform.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;

/**
 * Reads the numbers in a command's options, and says what 10,000 or 0,5 or 95% may mean. A test holds that a model gets
 * the same readings.
 */
record TypedNumbers(ModelCommand command) {
    /** A finite number given to an option, as a decimal or a fraction. */
    double number(String option, String text) {
        return number(option, text, value -> true);
    }

    /** The same; of what unreadable text may mean, only a number that fits the option is offered. */
    double number(String option, String text, DoublePredicate fits) {
        try {
            String[] parts = text.replace('−', '-').split("/", 2);
            double value = new BigDecimal(parts[0].strip()).doubleValue()
                    / (parts.length == 1 ? 1 : new BigDecimal(parts[1].strip()).doubleValue());
            if (Double.isFinite(value)) {
                return value;
            }
            throw command.wrong(option + " takes a finite number, but got `" + text + "`");
        } catch (NumberFormatException notNumber) {
            String meant = meant(text, fits);
            throw command.wrong(option + " takes a number, but got `" + text + "`"
                    + (meant.isEmpty() ? "" : "; did you mean " + meant + "?"));
        }
    }

    /** A time given to an option. */
    double time(String option, String text) {
        double time = number(option, text, value -> !text.contains("%"));
        if (time < 0) {
            throw command.wrong(option + " takes times from 0 on, but got " + text);
        }
        return time;
    }

    /** Times separated by commas, with a warning if a comma may be meant as part of a number. */
    double[] times(String option, String text) {
        double[] times = Arrays.stream(text.replaceFirst(",\\s*$", "").split(",", -1))
                .mapToDouble(part -> time(option, part))
                .toArray();
        String meant = meant(text, value -> true);
        if (times.length == 2 && !meant.isEmpty() && !isSplit(text)) {
            command.warn(option + " " + text + " is read as two times; for one time write " + meant
                    + ", and for two with no warning " + text.strip().replace(",", ".0,"));
        }
        warnIfSplit(option, text);
        return times;
    }

    /** Warns of a list in which a comma seems to stand inside a number. */
    void warnIfSplit(String option, String list) {
        if (isSplit(list)) {
            String meant = meant(list, value -> true);
            command.warn(option + " " + list + " is read as " + list.split(",", -1).length
                    + " values, since a comma always separates"
                    + (meant.isEmpty() ? "" : "; for one value write " + meant));
        }
    }

    /** The readings as one number that fit, such as "1234 or 1.234"; empty if there is none. */
    private static String meant(String text, DoublePredicate fits) {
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
    private static boolean isSplit(String list) {
        return list.matches(".*\\d,0\\d.*");
    }
}
