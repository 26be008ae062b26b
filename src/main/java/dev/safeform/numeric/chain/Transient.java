package dev.safeform.numeric.chain;

import dev.safeform.diagnostic.Limit;
import dev.safeform.numeric.kernel.Wide;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A chain over time. Early times come from its {@link Steps}, and later ones from the {@link Power}s over 1, 2, 4, …
 * steps. Once those have settled, all that is left decays at one rate. Everything is made once, and threads may share it.
 */
public final class Transient {
    /** The numbers in all matrices together. */
    private static final double MOST_NUMBERS = 8e7;

    /** A chain that is too large for matrices gets steps up to this work, or this many. */
    private static final double MOST_WORK = 4e8;

    private static final double MOST_STEPS = 200_000;
    /** So many bits of a time's hash choose its place among those that are remembered. */
    private static final int REMEMBERED_BITS = 12;

    /** The logarithm of the largest number that is let into an exponent. */
    private static final double LARGEST_LOG = 690;

    private final Rates chain;
    private final Steps steps;

    /** The terms of a power's series do not cover a long way in few steps, so up to this many come from {@link Steps}. */
    private final double early;

    private final boolean squares;
    private final List<Power> powers = new ArrayList<>();
    private final Spread spread;
    private final Masses masses = new Masses();
    private final double[] logTimes = new double[1 << REMEMBERED_BITS];
    private final double[] odds = new double[logTimes.length];
    private final double[] slopes = new double[logTimes.length];
    private final boolean[] rough = new boolean[logTimes.length];
    private boolean ended;
    private boolean spoilt;

    public Transient(Rates chain) {
        this.chain = chain;
        this.squares = chain.size <= Limit.TRANSIENT_STATES.most();
        this.early = squares ? 8.0 * chain.size + 16 : Math.min(MOST_STEPS, MOST_WORK / (double) chain.entries());
        this.steps = new Steps(chain, squares ? Integer.MAX_VALUE : (int) (2 * early));
        this.spread = new Spread(chain);
        Arrays.fill(logTimes, Double.NaN);
    }

    /** log(up/down) at the time e^logTime; NaN if the chain is too large for that time. */
    public synchronized double logOdds(double logTime) {
        return odds[place(logTime)];
    }

    /** That of the log-odds by log t. */
    public synchronized double slope(double logTime) {
        return slopes[place(logTime)];
    }

    /** Past what doubles hold, the log-odds have only their size right. */
    public synchronized boolean isRough(double logTime) {
        return rough[place(logTime)];
    }

    private int place(double logTime) {
        int place = (int) ((Double.doubleToLongBits(logTime) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - REMEMBERED_BITS));
        if (logTimes[place] != logTime) {
            compute(logTime, place);
        }
        return place;
    }

    private void compute(double logTime, int place) {
        double logSteps = logTime + Math.log(chain.pace);
        double count = Math.exp(logSteps);
        if (logSteps == Double.NEGATIVE_INFINITY || chain.pace == 0) {
            keep(place, logTime, chain.summed(chain.start, 0, chain.lostAtStart, masses));
        } else if (logSteps <= Math.log(early)) {
            keep(place, logTime, steps.at(logSteps, masses));
        } else if (!squares || Double.isNaN(count) || !reaches(Math.getExponent(count))) {
            keep(place, logTime, masses.fill(Double.NaN));
        } else if (ended && Math.getExponent(count) >= powers.size() - 1) {
            beyond(logTime, place);
        } else {
            spread.begin(chain.start, chain.lostAtStart, count % 1);
            for (double left = Math.floor(count); left > 0; left -= Math.scalb(1.0, Math.getExponent(left))) {
                spread.advance(powers.get(Math.getExponent(left)));
            }
            keep(place, logTime, spread.summed(masses));
        }
    }

    private void keep(int place, double logTime, Masses at) {
        double both = logTime - at.up() - at.down();
        logTimes[place] = logTime;
        odds[place] = at.up() - at.down();
        slopes[place] = Double.isInfinite(both) ? 0 : Math.exp(at.returning() + both) - Math.exp(at.failing() + both);
        rough[place] = false;
    }

    /** Makes the powers up to that over 2^level steps, or as far as they change. */
    private boolean reaches(int level) {
        while (!ended && powers.size() <= level) {
            if (powers.size() >= Math.min(Double.MAX_EXPONENT, MOST_NUMBERS / chain.size / chain.size)) {
                return false;
            }
            Power half = powers.isEmpty() ? null : powers.get(powers.size() - 1);
            Power next = half == null ? Power.of(chain) : half.squared();
            spoilt = next.isSpoilt();
            ended = half != null && (next.isFar() || spoilt || next.isSettled(half, chain));
            powers.add(next);
        }
        return true;
    }

    /** After the last power, the chance of being up falls as e^{−rate·t}. */
    private void beyond(double logTime, int place) {
        Power last = powers.get(powers.size() - 1);
        spread.begin(chain.start, chain.lostAtStart, 0);
        spread.advance(last);
        double left = spread.left();
        double rate = left > 0 ? Power.dot(spread.mass, chain.exit) / left : 0;
        if (rate == 0 && logTime > LARGEST_LOG && Classes.of(chain).closed().isEmpty() && left > 0) {
            keep(place, logTime, masses.fill(Double.NaN));
            return;
        }
        double spent = Math.exp(Math.min(LARGEST_LOG, Math.log(rate) + logTime));
        double since = Math.max(0, spent - Math.scalb(rate / chain.pace, powers.size() - 1));
        double lost = spread.lost - Wide.plain(left, spread.exponent) * Math.expm1(-since);
        keep(place, logTime, chain.summed(spread.mass, spread.exponent * Wide.LN2 - since, lost, masses));
        slopes[place] = Double.isInfinite(odds[place]) ? 0 : -spent * Math.exp(-masses.down());
        rough[place] = spoilt;
    }
}
