package dev.safeform.check;

import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Trees;
import dev.safeform.numeric.lowering.PlainSamples;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.IntStream;

/** Samples a user's own safety function to see that it is one: a probability that never rises. */
record SurvivalCheck(Context context, Span span) {
    private static final double NOISE = 1e-11;

    /** A smaller fault may come from rounded coefficients, and gets a warning. */
    private static final double TOLERATED = 1e-7;

    private static final String MEND = "survival(…) takes the probability of still working at time t";

    /** 0, and from 1e-40 to 1e40: 20 times a decade, and 400 times a decade from 1e-3 to 1e7. */
    private static final double[] TIMES = IntStream.iterate(
                    -16_020, step -> step <= 16_000, step -> step + (step >= -1_200 && step < 2_800 ? 1 : 20))
            .mapToDouble(step -> step == -16_020 ? 0 : Math.pow(10, step / 400.0))
            .toArray();

    void check(Expr formula) {
        boolean varies = Trees.contains(formula, Exprs.U);
        double[] worse = null;
        for (int u = 1; u <= (varies ? context.states() : 1); u++) {
            Optional<Expr> known = context.known(formula, u);
            if (known.isEmpty()) {
                return;
            }
            double[] samples =
                    PlainSamples.of(known.get(), formula.hasTime() ? TIMES : new double[] {1, 2}, NOISE / 10);
            inspect(samples, known.get().hasTime(), varies ? " for u = " + u : "");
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

    private void inspect(double[] samples, boolean timed, String state) {
        double lowest = Double.POSITIVE_INFINITY;
        Message slight = null;
        for (int i = 0; i < samples.length; i++) {
            double value = samples[i];
            if (Double.isNaN(value) && i == 0) {
                continue;
            }
            if (Double.isNaN(value) && lowest < NOISE) {
                // Long after the lifetime has ended, a part may be too large for any precision.
                break;
            }
            double outside = Math.max(-value, value - 1);
            double fault = Math.max(outside, value - lowest);
            if (!(fault <= TOLERATED) || (fault > NOISE && slight == null)) {
                String where = (timed ? " near t = " + (i <= 1 ? "0" : brief(TIMES[i])) : "") + state;
                slight = outside < fault
                        ? Message.warning(
                                span,
                                "a survival function cannot rise, but this one does" + where,
                                MEND + ", not that of having failed")
                        : Message.warning(
                                span,
                                "a survival function must stay between 0 and 1, but this one is " + outOfRange(value)
                                        + where,
                                value < 0 ? "end it at 0 with max(0, …)" : MEND);
                if (!(fault <= TOLERATED)) {
                    throw new Refusal(span, slight.text(), slight.mend());
                }
            }
            lowest = Math.min(lowest, value);
        }
        if (slight != null) {
            context.messages().warn(span, slight.text(), "the fault is slight; give its constants more digits");
        }
    }

    private static String outOfRange(double value) {
        return Double.isNaN(value)
                ? "undefined, or cannot be computed,"
                : value > 1 && value < 1.001 ? "1 + " + brief(value - 1) : brief(value);
    }

    private static String brief(double value) {
        return Double.isInfinite(value)
                ? "infinite"
                : Context.show(new BigDecimal(value).round(new MathContext(4)).doubleValue());
    }

    private static boolean exceeds(double[] first, double[] second) {
        return IntStream.range(0, first.length).anyMatch(i -> first[i] > second[i] + TOLERATED);
    }
}
