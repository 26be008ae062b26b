package dev.safeform.simulation;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.numeric.quadrature.Roots;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A lifetime with a known cumulative hazard H = −log S. H(T) is a standard exponential value, so the order statistics
 * of any number of copies take one draw each.
 */
interface KnownHazard extends Sampler {
    /** Up to this many direct draws cost less than one numerical inversion. */
    int FEW = 40;

    double hazard(double time);

    /** The first time at which the hazard reaches a level. */
    default double timeAt(double level) {
        return invert(this::hazard, level);
    }

    /** Whether drawing this many copies one by one is quicker than {@link #timeAt}. */
    default boolean prefersDraws(long copies) {
        return false;
    }

    @Override
    default double draw(Run run) {
        return timeAt(run.random().exponential());
    }

    @Override
    default double extreme(Run run, long copies, End end) {
        if (copies <= 1 || prefersDraws(copies)) {
            return Sampler.super.extreme(run, copies, end);
        }
        double level = run.random().exponential() / (double) copies;
        return timeAt(end == End.FIRST ? level : opposite(level));
    }

    /** Rényi: the gaps between sorted exponential values are exponential, with rates n, n − 1, …. */
    @Override
    default void nearEnd(Run run, long copies, End end, long wanted, DoubleStream.Builder lifetimes) {
        if (wanted >= copies || prefersDraws(copies / wanted)) {
            Sampler.super.nearEnd(run, copies, end, wanted, lifetimes);
            return;
        }
        run.spend(wanted);
        double level = 0;
        for (long i = 0; i < wanted; i++) {
            level += run.random().exponential() / (double) (copies - i);
            lifetimes.add(timeAt(end == End.FIRST ? level : opposite(level)));
        }
    }

    /** The k-th shortest of n lifetimes: its F has a beta law, which is a ratio of gamma values. */
    default double ranked(Run run, long k, long n) {
        return timeAt(Math.log1p(run.random().gamma((double) k) / run.random().gamma((double) (n - k + 1))));
    }

    /** −log F from −log S, and the other way round. */
    static double opposite(double level) {
        return level < 1 ? -Math.log(-Math.expm1(-level)) : -Math.log1p(-Math.exp(-level));
    }

    /** The first time at which a rising function reaches a level; it may be 0 or infinite. */
    static double invert(DoubleUnaryOperator hazard, double level) {
        DoubleUnaryOperator excess = time -> {
            double value = hazard.applyAsDouble(time);
            if (Double.isNaN(value)) {
                throw new Refusal(
                        "a lifetime cannot be sampled, since its value at t = " + time + " cannot be had", "");
            }
            return Math.min(1e3, value / level - 1);
        };
        if (!(excess.applyAsDouble(0) < 0)) {
            return 0;
        }
        double low = 1;
        double high = 1;
        for (double step = 2; excess.applyAsDouble(high) < 0; step *= Math.min(step, 1e4)) {
            if (high >= 1e300) {
                return Double.POSITIVE_INFINITY;
            }
            low = high;
            high = Math.min(1e300, high * step);
        }
        for (double step = 2; excess.applyAsDouble(low) >= 0; step *= Math.min(step, 1e4)) {
            if (low <= 1e-300) {
                return 0;
            }
            high = low;
            low = Math.max(1e-300, low / step);
        }
        return Roots.first(excess, low, high);
    }
}
