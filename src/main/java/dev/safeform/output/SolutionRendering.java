package dev.safeform.output;

import dev.safeform.analysis.Digits;
import dev.safeform.design.Answer;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** The result of {@code solve}. */
public record SolutionRendering(Answer answer) implements Rendering {
    private static final List<String> KEYS = List.of("system", "parameter", "goal", "value", "bound", "reached");

    private List<Object> values() {
        return List.of(
                answer.subject().name(),
                answer.parameter(),
                answer.goal().label(),
                answer.whole() ? (Object) (long) answer.value() : (Object) answer.value(),
                answer.least() ? "least" : "most",
                answer.reached());
    }

    /** Rounded towards the side that meets the goal, once the search's own error is rounded away. */
    private String shown() {
        double value = BigDecimal.valueOf(answer.value())
                .round(new MathContext(10))
                .round(new MathContext(
                        answer.whole() ? 10 : 7, answer.least() ? RoundingMode.CEILING : RoundingMode.FLOOR))
                .doubleValue();
        return Digits.show(value, 10);
    }

    private String line(String value, double indicator) {
        String unit = answer.goal().measure().isProbability()
                ? ""
                : answer.subject().settings().timeUnit();
        return "  With " + answer.parameter() + " = " + value + ", "
                + answer.goal().measure().label() + " is "
                + (answer.goal().measure().show(indicator) + " " + unit).strip() + ".\n";
    }

    @Override
    public void text(Writer out) throws IOException {
        out.write(Wording.heading(answer.subject()) + "\n\n" + answer.parameter() + " = " + shown() + " is the "
                + (answer.least() ? "smallest " : "largest ") + (answer.whole() ? "count" : "value") + " that meets "
                + answer.goal().label() + ".\n" + line(shown(), answer.reached()));
        if (answer.whole()) {
            out.write(
                    Double.isNaN(answer.neighbour())
                            ? "  Every count for which the model is valid meets the goal.\n"
                            : line(Digits.show(answer.neighbour(), 10), answer.missed()));
        }
    }

    @Override
    public void csv(Writer out) throws IOException {
        Csv.row(out, KEYS);
        Csv.row(out, values());
    }

    @Override
    public Json json() {
        return Json.of(KEYS, values());
    }
}
