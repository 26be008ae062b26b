package dev.safeform.output;

import dev.safeform.analysis.Digits;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.print.TextPrinter;
import dev.safeform.verify.Verdict;
import dev.safeform.verify.Verdict.Counterexample;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The result of {@code verify}. */
public record VerdictRendering(Verdict verdict) implements Rendering {
    private static final int WIDTH = 100;
    private static final int FEWEST_DIGITS = 10;

    private String quantity() {
        return verdict.topic().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public void text(Writer out) throws IOException {
        Counterexample found = verdict.counterexample();
        out.write(Wording.heading(verdict.system()) + "\n\n"
                + (found == null ? TextPrinter.wrap(holding(), "", WIDTH) : failing(found)));
    }

    private String holding() {
        if (verdict.proved()) {
            return "The claim holds: it is proved by exact algebra"
                    + (verdict.free().isEmpty()
                            ? "."
                            : ", for all valid values of " + Spelling.list(verdict.free())
                                    + ", wherever it is defined.");
        }
        return "The claim holds as far as it was tested, but it is not proved. It agrees to " + verdict.digits()
                + " digits at "
                + (verdict.points() == 1 ? "the one point that there is" : "each of " + verdict.points() + " points")
                + (verdict.free().isEmpty() ? "." : ", with various values of " + Spelling.list(verdict.free()) + ".");
    }

    private String failing(Counterexample found) {
        List<String> place = new ArrayList<>();
        found.values().forEach((name, value) -> place.add(name + " = " + value));
        if (verdict.system().best() > 1) {
            place.add("u = " + found.state());
        }
        if (!Double.isNaN(found.time())) {
            place.add("t = " + Digits.show(found.time(), FEWEST_DIGITS));
        }
        BigDecimal actual = found.actual();
        BigDecimal claimed = found.claimed();
        int common = actual == null || claimed == null ? 0 : commonDigits(actual, claimed);
        MathContext shown = new MathContext(Math.max(FEWEST_DIGITS, common + 3));
        return "The claim is false." + (place.isEmpty() ? "" : " A counterexample:") + "\n"
                + place.stream().map(line -> "  " + line + "\n").collect(Collectors.joining())
                + "The " + quantity().replace('-', ' ') + " is " + (actual == null ? "∞" : show(actual, shown))
                + ", but the claim "
                + (claimed == null ? "has no value" : "gives " + show(claimed, shown)) + ".\n"
                + (common >= 3
                        ? "They agree to " + common + " digits there, so a number in the claim may have been rounded.\n"
                        : "");
    }

    private static int commonDigits(BigDecimal actual, BigDecimal claimed) {
        return actual.signum() == 0
                ? 0
                : (int) -Math.log10(actual.subtract(claimed, MathContext.DECIMAL64)
                        .divide(actual, MathContext.DECIMAL64)
                        .abs()
                        .doubleValue());
    }

    private static String show(BigDecimal value, MathContext digits) {
        BigDecimal rounded = value.round(digits).stripTrailingZeros();
        return Math.abs(rounded.scale()) <= digits.getPrecision() + 4 && rounded.scale() > -7
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    /** The actual value, which may be infinite. */
    public static double actual(Counterexample found) {
        return found.actual() == null
                ? Double.POSITIVE_INFINITY
                : found.actual().doubleValue();
    }

    /** The claimed value; NaN if there is none. */
    public static double claimed(Counterexample found) {
        return found.claimed() == null ? Double.NaN : found.claimed().doubleValue();
    }

    @Override
    public void csv(Writer out) throws IOException {
        Optional<Counterexample> found = Optional.ofNullable(verdict.counterexample());
        Csv.row(
                out,
                List.of(
                        "system",
                        "of",
                        "holds",
                        "proved",
                        "points",
                        "digits",
                        "parameters",
                        "u",
                        "t",
                        "actual",
                        "claimed"));
        Csv.row(
                out,
                Stream.<Object>concat(
                                Stream.of(
                                        verdict.system().name(),
                                        quantity(),
                                        verdict.holds(),
                                        verdict.proved(),
                                        verdict.points(),
                                        verdict.digits()),
                                found.map(at -> Stream.<Object>of(
                                                at.values().entrySet().stream()
                                                        .map(Object::toString)
                                                        .collect(Collectors.joining("; ")),
                                                at.state(),
                                                at.time(),
                                                actual(at),
                                                claimed(at)))
                                        .orElseGet(() -> Stream.of("", "", "", "", "")))
                        .toList());
    }

    @Override
    public Json json() {
        return new Json()
                .with("system", verdict.system().name())
                .with("of", quantity())
                .with("holds", verdict.holds())
                .with("proved", verdict.proved())
                .with("points", verdict.points())
                .with("digits", verdict.digits())
                .with(
                        "counterexample",
                        Optional.ofNullable(verdict.counterexample())
                                .map(found -> new Json()
                                        .with(
                                                "parameters",
                                                Json.of(
                                                        List.copyOf(
                                                                found.values().keySet()),
                                                        List.copyOf(
                                                                found.values().values())))
                                        .with("u", found.state())
                                        .with("t", found.time())
                                        .with("actual", actual(found))
                                        .with("claimed", claimed(found))));
    }
}
