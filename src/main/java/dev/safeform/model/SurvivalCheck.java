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
import java.util.stream.IntStream;

/** Samples a user's own safety function to see that it is one: a probability that never rises. */
record SurvivalCheck(Context context, Span span) {
    private static final double NOISE = 1e-12;
    private static final double MOST_LOSS = 1e7;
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
        double[] samples = new double[TIMES.length];
        Constants.Rough fixed = new Constants.Rough(Constants.of(formula), 1);
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < TIMES.length; i++) {
            Constants.Rough sample = formula.hasTime() ? Constants.roughly(formula, TIMES[i]) : fixed;
            double value = sample.value();
            // A sample in which most digits have cancelled shows nothing.
            if (sample.loss() > MOST_LOSS) {
                samples[i] = Double.NaN;
                continue;
            }
            double noise = NOISE * Math.max(1, sample.loss() / 100);
            if (Double.isNaN(value) && lowest < 10 * NOISE && Constants.overflows(formula, TIMES[i])) {
                break;
            }
            if (!(value >= -noise && value <= 1 + noise)) {
                throw new Refusal(
                        span,
                        "a survival function must stay between 0 and 1, but this one is "
                                + (Double.isNaN(value) ? "undefined" : brief(value)) + where(formula, i) + state,
                        value < 0 ? "end it at 0 with max(0, …)" : MEND);
            }
            if (value > lowest + noise) {
                throw new Refusal(
                        span,
                        "a survival function cannot rise, but this one does" + where(formula, i) + state,
                        MEND + ", not that of having failed");
            }
            samples[i] = value;
            lowest = Math.min(lowest, value + noise);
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
        return IntStream.range(0, first.length).anyMatch(i -> first[i] > second[i] + NOISE * MOST_LOSS / 100);
    }
}
