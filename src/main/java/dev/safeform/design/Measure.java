package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Digits;
import dev.safeform.diagnostic.Refusal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One indicator of a system, as a sweep or a goal names it.
 *
 * @param time 0 unless the indicator takes one
 * @param state 0 for the critical state
 */
public record Measure(Indicator kind, double time, int state) {
    private static final Pattern CALL = Pattern.compile("\\s*([\\w-]+)\\s*(?:\\((.*)\\)\\s*)?");

    /** The indicators, with the arguments that each takes. */
    public enum Indicator {
        RISK_TIME("riskTime", false, false),
        MEAN("mean", false, true),
        SD("sd", false, true),
        SAFETY("safety", true, true),
        DISTRIBUTION("distribution", true, true),
        RISK("risk", true, false);

        private final String word;
        private final boolean timed;
        private final boolean byState;

        Indicator(String word, boolean timed, boolean byState) {
            this.word = word;
            this.timed = timed;
            this.byState = byState;
        }
    }

    /** Reads an indicator. A state that is left out is the critical one. */
    public static Measure parse(String text) {
        Matcher call = CALL.matcher(text);
        String word = call.matches() ? call.group(1).replaceAll("[-_]", "") : "";
        IllegalArgumentException unknown = new IllegalArgumentException("`" + text.strip()
                + "` is not an indicator; write riskTime, mean(u), sd(u), safety(t, u), distribution(t, u) or risk(t),"
                + " with numbers for t and u");
        Indicator kind = Arrays.stream(Indicator.values())
                .filter(candidate -> candidate.word.equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> unknown);
        String[] arguments = call.group(2) == null || call.group(2).isBlank()
                ? new String[0]
                : call.group(2).split(",", -1);
        int times = kind.timed ? 1 : 0;
        if (arguments.length < times || arguments.length > times + (kind.byState ? 1 : 0)) {
            throw unknown;
        }
        double time = kind.timed ? number(arguments[0]).doubleValue() : 0;
        double state = arguments.length > times ? number(arguments[times]).doubleValue() : 0;
        if (time < 0 || (arguments.length > times && (state < 1 || state != Math.rint(state)))) {
            throw new IllegalArgumentException(
                    "in `" + text.strip() + "`, a time must be 0 or more, and a state a whole number from 1 on");
        }
        return new Measure(kind, time, (int) state);
    }

    /** A decimal or a fraction. */
    static BigDecimal number(String text) {
        try {
            String[] parts = text.replace('−', '-').split("/", 2);
            BigDecimal value = new BigDecimal(parts[0].strip())
                    .divide(
                            parts.length == 1 ? BigDecimal.ONE : new BigDecimal(parts[1].strip()),
                            MathContext.DECIMAL128);
            if (Double.isFinite(value.doubleValue())) {
                return value;
            }
            throw new IllegalArgumentException("`" + text.strip() + "` is too large");
        } catch (NumberFormatException | ArithmeticException notNumber) {
            throw new IllegalArgumentException(
                    "expected a number such as 2.5 or 1/3, but got `" + text.strip() + "`", notNumber);
        }
    }

    /** The risk time, and the mean and standard deviation in every state. */
    static List<Measure> usual(int best) {
        List<Measure> measures = new ArrayList<>(List.of(new Measure(Indicator.RISK_TIME, 0, 0)));
        for (Indicator kind : List.of(Indicator.MEAN, Indicator.SD)) {
            for (int u = 1; u <= best; u++) {
                measures.add(new Measure(kind, 0, u));
            }
        }
        return measures;
    }

    /** Refuses a state that the system does not have. */
    void requireState(DerivedSystem system) {
        if (state > system.best()) {
            throw new Refusal(
                    "`" + label() + "` names a state that this model does not have",
                    "u runs from 1 to " + system.best());
        }
    }

    public boolean isProbability() {
        return kind.timed;
    }

    /** The indicator as it is typed. */
    public String label() {
        List<String> arguments = new ArrayList<>();
        if (kind.timed) {
            arguments.add(Digits.show(time, 15));
        }
        if (state > 0) {
            arguments.add(Integer.toString(state));
        }
        return kind.word + (arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")");
    }

    /** A value for people. The leading nines of a probability do not count as digits. */
    public String show(double value) {
        boolean nines = isProbability() && value > 0.9 && value < 1;
        return Digits.show(value, nines ? Math.min(16, 5 - (int) Math.log10(1 - value)) : 6);
    }

    /** The value; NaN if it cannot be had. */
    double of(DerivedSystem system) {
        int u = state == 0 ? system.settings().critical() : state;
        return switch (kind) {
            case RISK_TIME -> system.riskTime();
            case MEAN -> system.moments(u).mean();
            case SD -> system.moments(u).deviation();
            case SAFETY -> system.curve(u).safety(time);
            case DISTRIBUTION, RISK -> system.curve(u).distribution(time);
        };
    }

    /** One minus this probability. */
    Measure complement() {
        return new Measure(kind == Indicator.SAFETY ? Indicator.DISTRIBUTION : Indicator.SAFETY, time, state);
    }
}
