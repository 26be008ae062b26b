package dev.safeform.output;

import dev.safeform.analysis.Digits;
import dev.safeform.design.Answer;
import dev.safeform.design.MetRange;
import dev.safeform.design.Variants;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The result of {@code solve}. */
public record SolutionRendering(Answer answer) implements Rendering {
    private static final List<String> KEYS = List.of("system", "parameter", "goal", "value", "bound", "reached");
    /** Past this count, a step of less than {@link #BLUR} in the indicator may be lost in its rounding. */
    private static final double MANY = 1e9;

    private static final double BLUR = 1e-12;

    private List<Object> values() {
        return List.of(
                answer.system().name(),
                answer.parameter(),
                answer.goal().label(),
                number(answer.value()),
                answer.least() ? "least" : "most",
                answer.reached());
    }

    private Object number(double value) {
        return answer.whole() ? (Object) (long) value : (Object) value;
    }

    private List<MetRange> ranges() {
        return answer.survey().ranges();
    }

    /** An end, rounded into its range once the search's own error is rounded away; in full if it would jump it. */
    private String shown(MetRange range, boolean lower) {
        double end = (lower ? range.from() : range.to()).value();
        double value = BigDecimal.valueOf(end)
                .round(new MathContext((lower ? range.from() : range.to()).isOpen() ? 17 : 10))
                .round(new MathContext(7, lower ? RoundingMode.CEILING : RoundingMode.FLOOR))
                .doubleValue();
        boolean jumps =
                lower ? value > range.to().value() : value < range.from().value();
        return answer.whole() ? Variants.show(end, 7) : jumps ? Digits.show(end, 17) : Digits.show(value, 10);
    }

    private String shown() {
        MetRange own = ranges().stream()
                .filter(range -> range.to().value() >= answer.value())
                .findFirst()
                .orElseThrow();
        return shown(own, answer.least());
    }

    private String end(MetRange range, boolean lower) {
        MetRange.End end = lower ? range.from() : range.to();
        if (end.isOpen()) {
            return (lower ? "just above " : "just below ") + Digits.show(end.beyond(), 10);
        }
        return shown(range, lower)
                + switch (end.cause()) {
                    case GOAL -> "";
                    case EDGE -> lower ? " (no result below)" : " (no result above)";
                    case SEARCH -> " (end of the search)";
                };
    }

    private String inWords(MetRange range) {
        return range.from().value() < range.to().value()
                ? "from " + end(range, true) + " to " + end(range, false)
                : "at " + shown(range, true);
    }

    /** Only a single range has a smallest or a largest value to name. */
    private String claim() {
        if (ranges().size() > 1) {
            return " just meets " + answer.goal().label() + ", but the goal is met in " + ranges().size()
                    + " separate ranges.";
        }
        String bound = answer.survey().cutShort() && !answer.least()
                ? " up to " + Variants.show(answer.survey().highest(), 7)
                : "";
        return " is the " + (answer.least() ? "smallest " : "largest ") + (answer.whole() ? "count" : "value") + bound
                + " that meets " + answer.goal().label() + ".";
    }

    private String line(String value, double indicator) {
        String unit = answer.goal().measure().isProbability()
                ? ""
                : answer.system().settings().timeUnit();
        return "  With " + answer.parameter() + " = " + value + ", "
                + answer.goal().measure().label() + " is "
                + (answer.goal().measure().show(indicator) + " " + unit).strip() + ".\n";
    }

    @Override
    public void text(Writer out) throws IOException {
        out.write(Wording.heading(answer.system()) + "\n\n" + answer.parameter() + " = " + shown() + claim() + "\n"
                + line(shown(), answer.reached()));
        if (!Double.isNaN(answer.neighbour())) {
            out.write(line(Variants.show(answer.neighbour(), 7), answer.missed()));
        }
        if (Math.abs(answer.missed() - answer.reached()) < BLUR * answer.reached() && answer.value() > MANY) {
            out.write("  Counts this close differ by little more than rounding, so the last digits are not certain.\n");
        }
        out.write("  The search saw the goal met "
                + ranges().stream().map(this::inWords).collect(Collectors.joining(", and ")) + ".\n");
    }

    @Override
    public void csv(Writer out) throws IOException {
        Csv.row(out, KEYS);
        Csv.row(out, values());
    }

    @Override
    public Json json() {
        return Json.of(KEYS, values())
                .with("ranges", ranges().stream().map(this::json))
                .with(
                        "searched",
                        new Json()
                                .with("from", number(answer.survey().lowest()))
                                .with("to", number(answer.survey().highest())));
    }

    private Json json(MetRange range) {
        return new Json()
                .with("from", number(range.from().value()))
                .with("to", number(range.to().value()))
                .with("fromCause", range.from().cause().name().toLowerCase(Locale.ROOT))
                .with("toCause", range.to().cause().name().toLowerCase(Locale.ROOT));
    }
}
