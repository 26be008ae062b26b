package dev.safeform.numeric.machine;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.numeric.kernel.Wide;
import dev.safeform.numeric.program.Knots;
import dev.safeform.numeric.program.Program;
import dev.safeform.numeric.quadrature.GaussRule;
import dev.safeform.numeric.quadrature.Panels;
import java.util.Arrays;

/**
 * ∫ g dM from 0, on a logarithmic axis. Panels end at each kink, and are refined by the errors of {@link PanelEstimate}.
 */
final class Stieltjes {
    private static final int MOST_PANELS = 300;
    /** While mass is left, the panels reach down at least to e^{−15} of the upper end, and at most to e^{−700}. */
    private static final double LEAST_DEPTH = -15;

    private static final double MOST_DEPTH = -700;
    /** No density that doubles can resolve exceeds 1e16/t, so a mass below this share of t times the integral cannot count. */
    private static final double NEGLIGIBLE_MASS = 1e-30;

    /** A jump of G may lie as close to 0 as the last place of t. */
    private static final double DENSITY_DEPTH = -40;

    /**
     * An integral up to t itself is a weight of local sharing. If a member's states all but coincide, its integrand is
     * mostly rounding error; the weight is then tiny, and this absolute accuracy is enough.
     */
    private static final double WEIGHT_NOISE = 1e-12;

    private final Machine integrand;
    private final double floor;
    private final Knots knots;
    private final Panels panels;
    private final double[] edges;
    private final double[] time = new double[1];
    private final double[] points = new double[GaussRule.SAMPLES];
    private final PanelEstimate estimate;
    private final Wide startG = new Wide();
    private final Wide startM = new Wide();
    private final Wide g = new Wide();
    private final Wide mass = new Wide();
    private double upper;
    private double scale;
    private boolean mirrored;

    Stieltjes(Machine integrand, boolean wide, Knots knots) {
        this.integrand = integrand;
        this.knots = knots;
        this.edges = new double[2 * knots.count()];
        this.panels = new Panels(MOST_PANELS + edges.length, PanelEstimate.ROUNDING, this::estimate);
        this.floor = wide ? 0 : 1e-312;
        this.estimate = new PanelEstimate(integrand, knots, wide, points);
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
        mirrored = fraction < 1;
        points[0] = 0;
        integrand.run(time, 0, points, scale, 1);
        read(0, startG);
        boolean pole = Double.isInfinite(startG.mantissa());
        if (pole) {
            startG.setPlain(0);
        }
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
            boolean massless = mirrored
                    && Math.abs(Wide.plain(mass.mantissa(), mass.exponent() - panels.exponent()))
                            <= NEGLIGIBLE_MASS * total * Math.min(1, Wide.plain(upper, scale));
            settled = depth == deepest
                    || (massless && !pole)
                    || (depth <= (knots.ofDensity() ? DENSITY_DEPTH : LEAST_DEPTH)
                            && !(Math.abs(Wide.plain(g.mantissa(), g.exponent() - panels.exponent()))
                                    > Panels.TARGET * total / 100));
        }
        mass.setProduct(mass, startG);
        double sum =
                panels.refined(mirrored && floor > 0 ? Program.UNDERFLOW : floor, fraction == 1 ? WEIGHT_NOISE : 0);
        // Next to a pole, or at a time near the largest double, the panels may end before g has come to rest.
        boolean cutShort = depth == deepest
                && (pole || upper > 1e250)
                && Math.abs(Wide.plain(g.mantissa(), g.exponent() - panels.exponent()))
                        > Panels.ACCEPTED * Math.abs(sum) + floor;
        sum = cutShort ? Double.NaN : sum;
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
            double margin = i < fixed
                    ? Panels.KINK_WIDTH * (mirrored ? Math.min(t, 1e3 * point) : point)
                    : Panels.KINK_WIDTH * t;
            edges[2 * i] = point > margin ? Math.log((point - margin) / end) : 0;
            edges[2 * i + 1] = point > -margin ? Math.log((point + margin) / end) : 0;
        }
        Arrays.sort(edges);
    }

    private void read(int output, Wide into) {
        into.set(integrand.mantissa(output, 0), integrand.exponent(output, 0));
    }

    private void estimate(double from, double to) {
        for (int i = 0; i < points.length; i++) {
            points[i] = upper * Math.exp(from + (to - from) * GaussRule.position(i));
        }
        integrand.run(time, 0, points, scale, points.length);
        estimate.record(panels, to - from, time[0], scale, mirrored);
    }
}
