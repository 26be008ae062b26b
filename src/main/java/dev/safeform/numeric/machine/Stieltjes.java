package dev.safeform.numeric.machine;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.numeric.kernel.Wide;
import dev.safeform.numeric.program.Knots;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.quadrature.GaussRule;
import dev.safeform.numeric.quadrature.Panels;
import java.util.Arrays;

/**
 * ∫ g dM from 0, on a logarithmic axis. A panel is refined until the integral of M′ over it also matches the change in
 * M, so a narrow peak of the density cannot slip between the nodes. Near a pole or a jump of M the form c·ΔM + ∫(g − c) dM
 * takes over, with c in the middle of g's range, since it asks little of the density.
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

    /** Each kink gets a panel of this relative width to itself, so that those beside it are smooth up to their ends. */
    private static final double KINK_WIDTH = 1e-14;

    private static final double ROUNDING = 0x1p-53;

    private final Machine integrand;
    private final double floor;
    private final Knots knots;
    private final Panels panels;
    private final double[] edges;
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

    Stieltjes(Machine integrand, boolean wide, Knots knots) {
        this.integrand = integrand;
        this.knots = knots;
        this.edges = new double[2 * knots.count()];
        this.panels = new Panels(MOST_PANELS + edges.length, ROUNDING, this::estimate);
        this.floor = wide ? 0 : 1e-312;
    }

    /** Integrates up to fraction·t. The result replaces t; it is NaN if the accuracy was not reached. */
    void integrate(double fraction, Wide t) {
        if (!(t.mantissa() > 0)) {
            return;
        }
        Interruption.check();
        time[0] = t.mantissa();
        scale = t.exponent();
        upper = fraction * time[0];
        points[0] = 0;
        integrand.run(time, 0, points, scale, 1);
        read(0, startG);
        read(2, startM);
        panels.clear();
        placeEdges();
        int edge = edges.length - 1;
        double deepest = Math.max(MOST_DEPTH, Math.min(-1, Math.log(1e-300 / upper)));
        double depth = 0;
        boolean settled = false;
        while (!settled) {
            double next = Math.max(deepest, 2 * depth - 1);
            for (; edge >= 0 && edges[edge] > next; edge--) {
                if (edges[edge] < depth) {
                    panels.add(edges[edge], depth);
                    depth = edges[edge];
                }
            }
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

    /** Sorts the ends of the kinks' panels on the axis. Those that lie outside it are 0 or more. */
    private void placeEdges() {
        double t = Wide.plain(time[0], scale);
        double end = Wide.plain(upper, scale);
        int fixed = knots.fixed().size();
        for (int i = 0; i < knots.count(); i++) {
            double point =
                    i < fixed ? knots.fixed().get(i) : t - knots.mirrored().get(i - fixed);
            double margin = KINK_WIDTH * (i < fixed ? point : t);
            edges[2 * i] = point > margin ? Math.log((point - margin) / end) : 0;
            edges[2 * i + 1] = point > -margin ? Math.log((point + margin) / end) : 0;
        }
        Arrays.sort(edges);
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
        double start = integrand.value(2, 0);
        double end = integrand.value(2, points.length - 1);
        double exponent = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < points.length; i++) {
            double density = integrand.mantissa(1, i);
            masses[i] = Double.isFinite(density) ? density * points[i] : 0;
            samples[i] = masses[i] * integrand.mantissa(0, i);
            exponent = samples[i] == 0 ? exponent : Math.max(exponent, exponent(i));
        }
        exponent = Double.isInfinite(exponent) ? 0 : exponent;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < points.length; i++) {
            samples[i] = Wide.plain(samples[i], exponent(i) - exponent);
            masses[i] = Wide.plain(masses[i], integrand.exponent(1, i) + scale);
            double factor = Wide.plain(integrand.mantissa(0, i), integrand.exponent(0, i) - exponent);
            least = Math.min(least, factor);
            most = Math.max(most, factor);
        }
        double largest = Math.min(Math.max(most, -least), 1e200);
        double missed =
                Math.abs(width * GaussRule.mean(masses) - (end - start)) - NOISE * Math.abs(end) - Program.UNDERFLOW;
        missed = Math.max(0, missed);
        double value = width * GaussRule.mean(samples);
        double error = width * GaussRule.error(samples) + missed * largest;
        double middle = (most + least) / 2;
        for (int i = 0; i < points.length; i++) {
            samples[i] -= middle * masses[i];
        }
        // M is read as a double, which in wide numbers may have lost a mass that counts.
        double lost = floor == 0 && integrand.mantissa(2, points.length - 1) != 0 ? Program.UNDERFLOW : 0;
        double centredError = width * GaussRule.error(samples)
                + missed * (most - least) / 2
                + (NOISE / 10 * Math.abs(end) + lost) * largest;
        if (centredError < error) {
            value = middle * (end - start) + width * GaussRule.mean(samples);
            error = centredError;
        }
        double forgiven = knots.bounded() && knots.count() > 0
                ? timeNoise(width, value, Math.abs(end - start) * (most - least))
                : 0;
        panels.record(value, Math.max(0, error - forgiven), exponent);
    }

    /**
     * What the rounding of the times alone does to a panel. Just after a late start that is more than nine digits allow,
     * and the result is then right for a time within a few roundings of t.
     */
    private double timeNoise(double width, double value, double sweep) {
        double rounding = 4 * ROUNDING / width;
        return Math.min(1, rounding * time[0] / points[points.length - 1]) * Math.min(sweep, Math.abs(value));
    }

    private double exponent(int sample) {
        return integrand.exponent(0, sample) + integrand.exponent(1, sample) + scale;
    }
}
