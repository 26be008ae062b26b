package dev.safeform.numeric.machine;

import dev.safeform.numeric.kernel.Wide;
import dev.safeform.numeric.program.Knots;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.quadrature.GaussRule;
import dev.safeform.numeric.quadrature.Panels;

/**
 * ∫ g·m over one panel, with m = M′. Mass that the nodes miss counts as error, so a narrow peak cannot slip between them.
 * Near a pole or a jump of M the form c·ΔM + ∫(g − c)·m takes over, with c in the middle of g's range, since it asks
 * little of m. Where g is a density too, so does its mirror image c·ΔG + ∫(m − c)·g.
 */
final class PanelEstimate {
    static final double ROUNDING = 0x1p-53;

    /** The rounding error that M and G may have, relative to their size. */
    private static final double NOISE = 1e-11;

    private static final int LAST = GaussRule.SAMPLES - 1;

    /** One of the two factors: its samples, and how they fit its antiderivative. */
    private static final class Factor {
        /** The samples times the points, as the axis is logarithmic. */
        private final double[] flow = new double[GaussRule.SAMPLES];

        private double least;
        private double most;
        private double change;
        private double missed;
        private double noise;

        void set(int i, double value, double timesPoint) {
            flow[i] = timesPoint;
            least = i == 0 ? value : Math.min(least, value);
            most = i == 0 ? value : Math.max(most, value);
        }

        void fit(double width, double start, double end, double lost) {
            change = end - start;
            double excess = Math.abs(width * GaussRule.mean(flow) - change) - NOISE * Math.abs(end) - Program.UNDERFLOW;
            missed = excess > 0 || Double.isNaN(start + end) ? excess : 0;
            noise = NOISE / 10 * Math.abs(end) + lost;
        }

        double relativeRange() {
            return most == least ? 0 : (most - least) / largest();
        }

        double largest() {
            return Math.min(Math.max(most, -least), 1e200);
        }
    }

    private final Machine integrand;
    private final Knots knots;
    private final boolean wide;
    private final double[] points;
    private final double[] products = new double[GaussRule.SAMPLES];
    private final double[] rests = new double[GaussRule.SAMPLES];
    private final Factor g = new Factor();
    private final Factor m = new Factor();
    private double value;
    private double error;

    /** The part of the error that the rounding of the times alone explains, as it must close to a kink. */
    private double excused;

    /** How far that rounding may move a time, and which share of the panel that is. */
    private double slip;

    private double share;

    PanelEstimate(Machine integrand, Knots knots, boolean wide, double[] points) {
        this.integrand = integrand;
        this.knots = knots;
        this.wide = wide;
        this.points = points;
    }

    /** The integrand has just been run at the points. Times are in units of 2^scale; g may be a function of t − point. */
    void record(Panels panels, double width, double t, double scale, boolean mirrored) {
        boolean atKink = knots.count() > 0 && width * points[LAST] < 3 * Panels.KINK_WIDTH * t;
        double exponent = read(scale, atKink && knots.ofDensity());
        // M is read as a double, which in wide numbers may have lost a mass that counts.
        m.fit(
                width,
                integrand.value(2, 0),
                integrand.value(2, LAST),
                wide && integrand.mantissa(2, LAST) != 0 ? Program.UNDERFLOW : 0);
        boolean both = knots.ofDensity() && scale == 0 && Double.isFinite(scaled(3, LAST, exponent));
        g.missed = 0;
        if (both) {
            g.fit(width, scaled(3, 0, exponent), scaled(3, LAST, exponent), 0);
        }
        value = width * GaussRule.mean(products);
        error = width * GaussRule.error(products) + m.missed * g.largest() + g.missed * m.largest();
        slip = 4 * ROUNDING * Wide.plain(t, scale);
        share = Math.min(1, 4 * ROUNDING / width * t / points[LAST]);
        excused = share * Math.abs(value) * (g.relativeRange() + m.relativeRange())
                + slipped(g) * m.largest()
                + slipped(m) * g.largest();
        tryCentred(width, g, m);
        if (both) {
            tryCentred(width, m, g);
        }
        boolean jump = atKink && m.missed > Math.abs(m.change) / 2;
        if (jump && mirrored && g.missed == 0) {
            // Where g jumps at the same point, the two lifetimes add up to just t, which counts as having ended.
            value = scaled(0, 0, exponent) * m.change;
            error = m.noise * Math.abs(scaled(0, 0, exponent));
        } else if (knots.count() > 0 && !jump) {
            error = Math.max(0, error - excused);
        }
        panels.record(value, error, exponent);
    }

    /** Reads the samples, and gives the power of two that is the unit of g and of the products. */
    private double read(double scale, boolean mayHitPole) {
        double exponent = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= LAST; i++) {
            products[i] = mantissa(1, i, true) * points[i] * mantissa(0, i, mayHitPole);
            exponent = products[i] == 0
                    ? exponent
                    : Math.max(exponent, integrand.exponent(0, i) + integrand.exponent(1, i) + scale);
        }
        exponent = Double.isInfinite(exponent) ? 0 : exponent;
        for (int i = 0; i <= LAST; i++) {
            products[i] =
                    Wide.plain(products[i], integrand.exponent(0, i) + integrand.exponent(1, i) + scale - exponent);
            double factor = Wide.plain(mantissa(0, i, mayHitPole), integrand.exponent(0, i) - exponent);
            g.set(i, factor, factor * points[i]);
            m.set(
                    i,
                    Wide.plain(mantissa(1, i, true), integrand.exponent(1, i)),
                    Wide.plain(mantissa(1, i, true) * points[i], integrand.exponent(1, i) + scale));
        }
        return exponent;
    }

    /** A density that has no value is taken as 0, and its mass is then missed. */
    private double mantissa(int output, int sample, boolean isDensity) {
        double mantissa = integrand.mantissa(output, sample);
        return isDensity && !Double.isFinite(mantissa) ? 0 : mantissa;
    }

    private double scaled(int output, int sample, double exponent) {
        return Wide.plain(integrand.mantissa(output, sample), integrand.exponent(output, sample) - exponent);
    }

    private void tryCentred(double width, Factor level, Factor measure) {
        double middle = (level.most + level.least) / 2;
        for (int i = 0; i <= LAST; i++) {
            rests[i] = products[i] - middle * measure.flow[i];
        }
        double centred = width * GaussRule.error(rests)
                + measure.missed * (level.most - middle)
                + measure.noise * level.largest()
                + level.missed * measure.largest();
        if (centred < error) {
            value = middle * measure.change + width * GaussRule.mean(rests);
            error = centred;
            excused = (share * Math.abs(measure.change) + slipped(measure)) * (level.most - level.least)
                    + slipped(level) * measure.largest();
        }
    }

    private double slipped(Factor factor) {
        return Math.min(factor.missed, slip * factor.largest());
    }
}
