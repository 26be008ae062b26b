package dev.safeform.numeric;

/**
 * ∫ g dM from 0, on a logarithmic axis. A panel is refined until the integral of M′ over it also matches the change in
 * M, so a narrow peak of the density cannot slip between the nodes.
 */
final class Stieltjes {
    private static final int MOST_PANELS = 300;
    /** The panels reach down at least to e^{−15} of the upper end, and at most to e^{−700}. */
    private static final double LEAST_DEPTH = -15;

    private static final double MOST_DEPTH = -700;
    /** The rounding error that M may have, relative to its size. */
    private static final double NOISE = 1e-11;

    /**
     * An integral up to t itself is a weight of local sharing. If a member's states all but coincide, its integrand is
     * mostly rounding error; the weight is then tiny, and this absolute accuracy is enough.
     */
    private static final double WEIGHT_NOISE = 1e-12;

    private final Machine integrand;
    private final double floor;
    private final Panels panels = new Panels(MOST_PANELS, this::estimate);
    private final double[] time = new double[1];
    private final double[] points = new double[GaussRule.SAMPLES];
    private final double[] samples = new double[GaussRule.SAMPLES];
    private final double[] masses = new double[GaussRule.SAMPLES];
    private final Wide startG = new Wide();
    private final Wide startM = new Wide();
    private final Wide g = new Wide();
    private final Wide mass = new Wide();
    private double upper;
    private double scale;

    Stieltjes(Machine integrand, boolean wide) {
        this.integrand = integrand;
        this.floor = wide ? 0 : 1e-312;
    }

    /** Integrates up to fraction·t. The result replaces t; it is NaN if the accuracy was not reached. */
    void integrate(double fraction, Wide t) {
        if (!(t.mantissa() > 0)) {
            return;
        }
        time[0] = t.mantissa();
        scale = t.exponent();
        upper = fraction * time[0];
        points[0] = 0;
        integrand.run(time, 0, points, scale, 1);
        read(0, startG);
        read(2, startM);
        panels.clear();
        double deepest = Math.max(MOST_DEPTH, Math.min(-1, Math.log(1e-300 / upper)));
        double depth = 0;
        boolean settled = false;
        while (!settled) {
            double next = Math.max(deepest, 2 * depth - 1);
            panels.add(next, depth);
            depth = next;
            // Below the last panel g is taken as constant; that is off by at most its change times the mass there.
            read(2, mass);
            mass.setSum(mass, -1, startM);
            read(0, g);
            g.setSum(g, -1, startG);
            g.setProduct(g, mass);
            double total = Math.abs(panels.total());
            settled = depth == deepest
                    || (depth <= LEAST_DEPTH
                            && !(Math.abs(Wide.plain(g.mantissa(), g.exponent() - panels.exponent()))
                                    > Panels.TARGET * total / 100));
        }
        mass.setProduct(mass, startG);
        double sum = panels.refined(floor, fraction == 1 ? WEIGHT_NOISE : 0);
        t.set(sum, panels.exponent());
        t.setSum(t, 1, mass);
    }

    private void read(int output, Wide into) {
        into.set(integrand.mantissa(output, 0), integrand.exponent(output, 0));
    }

    private void estimate(double from, double to) {
        double width = to - from;
        for (int i = 0; i < points.length; i++) {
            points[i] = upper * Math.exp(from + width * GaussRule.position(i));
        }
        integrand.run(time, 0, points, scale, points.length);
        double exponent = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < points.length; i++) {
            samples[i] = integrand.mantissa(1, i) * points[i] * integrand.mantissa(0, i);
            exponent = samples[i] == 0 ? exponent : Math.max(exponent, exponent(i));
        }
        exponent = Double.isInfinite(exponent) ? 0 : exponent;
        double largest = 0;
        for (int i = 0; i < points.length; i++) {
            samples[i] = Wide.plain(samples[i], exponent(i) - exponent);
            masses[i] = Wide.plain(integrand.mantissa(1, i) * points[i], integrand.exponent(1, i) + scale);
            largest = Math.max(
                    largest, Math.abs(Wide.plain(integrand.mantissa(0, i), integrand.exponent(0, i) - exponent)));
        }
        double end = integrand.value(2, points.length - 1);
        double missed = Math.abs(width * GaussRule.mean(masses) - (end - integrand.value(2, 0)))
                - NOISE * Math.abs(end)
                - Program.UNDERFLOW;
        panels.record(
                width * GaussRule.mean(samples),
                width * GaussRule.error(samples) + (missed > 0 ? missed * Math.min(largest, 1e200) : 0),
                exponent);
    }

    private double exponent(int sample) {
        return integrand.exponent(0, sample) + integrand.exponent(1, sample) + scale;
    }
}
