package dev.safeform.model;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Constants;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Trees;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Samples a user's own safety function to see that it is one: a probability that never rises. */
record SurvivalCheck(Context context, Span span) {
    private static final double NOISE = 1e-12;
    private static final String MEND = "survival(…) takes the probability of still working at time t";

    /** From 1e-40 to 1e40: 20 times a decade, and 400 times a decade from 1e-3 to 1e7. */
    private static final double[] TIMES = IntStream.rangeClosed(-16_000, 16_000)
            .filter(step -> step % 20 == 0 || (step > -1_200 && step < 2_800))
            .mapToDouble(step -> Math.pow(10, step / 400.0))
            .toArray();

    void check(Expr formula) {
        boolean varies = Trees.contains(formula, Exprs.U);
        double[] worse = null;
        for (int u = 1; u <= (varies ? context.states() : 1); u++) {
            Optional<Expr> known = context.known(formula, u);
            if (known.isEmpty()) {
                return;
            }
            double[] samples = sample(known.get(), varies ? " for u = " + u : "");
            if (worse != null && exceeds(samples, worse) && !exceeds(worse, samples)) {
                throw new Refusal(
                        span,
                        "this survival function is higher for u = " + u + " than for u = " + (u - 1)
                                + ", so the better state would outlast the worse one",
                        "list the states from u = 1 up");
            }
            worse = samples;
        }
    }

    private double[] sample(Expr formula, String state) {
        double fixed = formula.hasTime() ? Double.NaN : Constants.of(formula);
        DoubleUnaryOperator function = formula.hasTime() ? Constants.roughly(formula) : time -> fixed;
        double[] samples = new double[TIMES.length];
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < TIMES.length; i++) {
            double value = function.applyAsDouble(TIMES[i]);
            if (Double.isNaN(value) && lowest < NOISE && Constants.overflows(formula, TIMES[i])) {
                break;
            }
            if (!(value >= -NOISE && value <= 1 + NOISE)) {
                throw new Refusal(
                        span,
                        "a survival function must stay between 0 and 1, but this one is "
                                + (Double.isNaN(value) ? "undefined" : brief(value)) + where(formula, i) + state,
                        value < 0 ? "end it at 0 with max(0, …)" : MEND);
            }
            if (value > lowest + NOISE) {
                throw new Refusal(
                        span,
                        "a survival function cannot rise, but this one does" + where(formula, i) + state,
                        Double.isNaN(function.applyAsDouble(0))
                                ? "it is 0/0 at t = 0, and loses all digits near there; write it without that quotient"
                                : MEND + ", not that of having failed");
            }
            samples[i] = value;
            lowest = Math.min(lowest, value);
        }
        return samples;
    }

    private static String where(Expr formula, int sample) {
        return formula.hasTime() ? " near t = " + (sample == 0 ? "0" : brief(TIMES[sample])) : "";
    }

    private static String brief(double value) {
        return Double.isInfinite(value)
                ? "infinite"
                : Context.show(new BigDecimal(value).round(new MathContext(4)).doubleValue());
    }

    private static boolean exceeds(double[] first, double[] second) {
        return IntStream.range(0, first.length).anyMatch(i -> first[i] > second[i] + NOISE);
    }
}
