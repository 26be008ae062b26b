package dev.safeform.numeric;

import dev.safeform.numeric.kernel.Wide;
import dev.safeform.numeric.quadrature.Panels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The height h(y) = log(S·(t/c)^m) of a moment's integrand, on the axis y = log(t/c). It is followed far beyond the
 * range of doubles, since only there does it show whether the moment exists.
 */
final class Tail {
    /** The last y that is looked at. */
    static final double FARTHEST = 1e8;

    /** One more look, at 2 to this power, shows a fall that starts later still, as that of a Weibull law of shape 1e-20. */
    static final double UTMOST_DOUBLINGS = 1e250;

    /** Steps have a fixed length up to here, and then grow with y. */
    private static final double NEAR = 700;

    private static final double STEP = 2;
    private static final double TRUSTED = 1e-290;

    /** Rates of decay that differ by this much are the same but for rounding. */
    private static final double NOISE = 1e-5;

    private record Probe(double y, double height) {
        /** How fast y·e^h falls since an earlier probe, as a power of y. The integral converges if this stays above 0. */
        double decay(Probe earlier) {
            return (earlier.height - height) / Math.log(y / earlier.y) - 1;
        }

        double slope(Probe earlier) {
            return (height - earlier.height) / (y - earlier.y);
        }
    }

    private final Curve curve;
    private final double centre;
    private final int moment;
    private final List<Probe> probes = new ArrayList<>();
    private double highest;
    private final double negligible;

    /** Heights that lie more than −{@code negligible} below the highest do not count. */
    Tail(Curve curve, double centre, int moment, double negligible) {
        this.curve = curve;
        this.centre = centre;
        this.moment = moment;
        this.negligible = negligible;
        // S may jump to 0 at the centre itself.
        this.highest = Math.log(curve.safety(centre * (1 - 1e-12)));
        for (double y = 0; y < FARTHEST; ) {
            double height = height(y);
            if (Double.isNaN(height)) {
                closeIn(y);
                break;
            }
            probes.add(new Probe(y, height));
            highest = Math.max(highest, height);
            // S never rises, so h climbs by at most m for each unit of y.
            y += Math.max(y < NEAR ? STEP : y / 8, (highest + negligible - height) / moment);
        }
    }

    /** S may fall so steeply that one step leads from its middle to where no precision can follow it. */
    private void closeIn(double unknown) {
        double beyond = unknown;
        while (unknown < NEAR && !probes.isEmpty() && counts(last()) && beyond - last().y > 1e-12) {
            double y = (last().y + beyond) / 2;
            double height = height(y);
            if (Double.isNaN(height)) {
                beyond = y;
            } else {
                probes.add(new Probe(y, height));
            }
        }
    }

    private Probe last() {
        return probes.get(probes.size() - 1);
    }

    /** The width of a panel that starts at y. */
    static double stride(double y) {
        return y < NEAR ? 4 * STEP : y / 8;
    }

    private double height(double y) {
        return height(y, isNear(y) ? curve.safety(centre * Math.exp(y)) : 0);
    }

    boolean isNear(double y) {
        return y < NEAR && centre * Math.exp(y) < Quantiles.LATEST;
    }

    /** {@code plain} is S in doubles; 0 if the time is beyond them. */
    double height(double y, double plain) {
        return plain <= TRUSTED ? distantHeight(y) : Math.log(plain) + moment * y;
    }

    private double distantHeight(double y) {
        double doublings = Math.floor(y / Wide.LN2);
        double rest = y - doublings * Wide.LN2;
        int shift = Math.getExponent(centre);
        Wide up = curve.distant()
                .unbounded(Quantity.SAFETY, Math.scalb(centre, -shift) * Math.exp(rest), doublings + shift);
        return Math.log(up.mantissa()) + (up.exponent() + moment * doublings) * Wide.LN2 + moment * rest;
    }

    double highest() {
        return highest;
    }

    private boolean counts(Probe probe) {
        return probe.height + moment * STEP >= highest + negligible;
    }

    /** Where the integral can stop. */
    double end() {
        int end = probes.size() - 1;
        while (end > 1 && !counts(probes.get(end - 1))) {
            end--;
        }
        return probes.get(end).y;
    }

    /** The integral past {@link #end}, in units of e^highest: infinite if it diverges, and NaN if that is not shown. */
    double remainder() {
        int last = probes.size() - 1;
        boolean faded = last >= 0 && !counts(probes.get(last));
        // log₂ S over log₂ t. However small a tail is, it may outweigh all that comes before.
        double power =
                curve.distant().unbounded(Quantity.SAFETY, 1, UTMOST_DOUBLINGS).log() / Wide.LN2 / UTMOST_DOUBLINGS;
        if (power > NOISE - moment) {
            return Double.POSITIVE_INFINITY;
        }
        if (last < 4 || probes.get(last).y < NEAR || (faded && power < -moment - NOISE)) {
            return faded && isJoined() ? 0 : Double.NaN;
        }
        IntToDoubleFunction decay = back -> probes.get(last - back).decay(probes.get(last - back - 1));
        IntToDoubleFunction slope = back -> probes.get(last - back).slope(probes.get(last - back - 1));
        double rate = decay.applyAsDouble(0);
        double drift = rate - decay.applyAsDouble(1);
        // A slope that falls ever faster, as a lognormal's does, turns the integrand down in the end.
        double bend = slope.applyAsDouble(1) - slope.applyAsDouble(0);
        boolean settled = bend <= 1e-13 * Math.abs(slope.applyAsDouble(0)) + 1e-14
                || bend < 0.95 * (slope.applyAsDouble(2) - slope.applyAsDouble(1));
        if (rate < NOISE && drift < NOISE && settled) {
            return power < -moment - NOISE ? Double.NaN : Double.POSITIVE_INFINITY;
        }
        if (faded) {
            return isJoined() ? 0 : Double.NaN;
        }
        double remainder = Math.exp(probes.get(last).height - highest) * probes.get(last).y / rate;
        return rate > 0 && remainder * 20 * Math.abs(drift) < Panels.TARGET * 10 * rate && isJoined()
                ? remainder
                : Double.NaN;
    }

    /** Whether the distant curve, if any of it counts, has met the true one where doubles end. */
    private boolean isJoined() {
        double end = end();
        if (curve.distant().equals(curve)) {
            return true;
        }
        for (int i = 1; i < probes.size() && probes.get(i).y < end; i++) {
            Probe probe = probes.get(i);
            if (!isNear(probe.y) || probe.height - moment * probe.y <= Math.log(TRUSTED)) {
                return Math.abs(distantHeight(probes.get(i - 1).y) - probes.get(i - 1).height) < Panels.ACCEPTED;
            }
        }
        return true;
    }
}
