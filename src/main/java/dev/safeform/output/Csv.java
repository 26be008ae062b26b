package dev.safeform.output;

import dev.safeform.diagnostic.Interruption;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** Writes rows of comma-separated values. */
public final class Csv {
    private Csv() {}

    /** Doubles are in full precision, and one that cannot be had is empty. Text can never become a spreadsheet formula. */
    public static void row(Appendable out, List<?> cells) throws IOException {
        Interruption.check();
        out.append(cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")));
    }

    private static String cell(Object value) {
        if (value instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "" : number.toString();
        }
        String text = value.toString();
        String inert = text.matches("(?s)\\s*[=+\\-@＝＋－＠].*") ? "'" + text : text;
        return inert.matches("(?s).*[,;\"\\s].*") ? "\"" + inert.replace("\"", "\"\"") + "\"" : inert;
    }
}
