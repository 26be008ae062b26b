package dev.safeform.precise;

import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Bounds on exp, log and π. */
final class Elementary {
    /** exp of a number beyond 2 to this power is only known to be huge or tiny. */
    static final int LARGEST_ORDER = 2200;

    /** Fixed-point series carry these extra bits. Their roundings add up to less than 2^{@code GUARD / 2} units. */
    private static final int GUARD = 32;

    /** One correction takes a double's logarithm to this many bits. */
    private static final int CORRECTED_BITS = 100;

    private static final Interval LOG2_E = new Interval(Dyadic.of(1.4426), Dyadic.of(1.4427));
    private static final Map<Integer, Interval> LOG_TWO = new ConcurrentHashMap<>();

    private Elementary() {}

    /** Takes |x| ≤ 1, where the slope is below 4. */
    static Interval expm1(Interval x, int bits) {
        Interval atLow = Interval.of(x.low()).times(expm1Ratio(x.low(), bits), bits);
        return atLow.plus(new Interval(Dyadic.ZERO, x.width().scaled(2)), bits);
    }

    /** q(x) = expm1(x)/x, by Taylor's series at x/2^k, and then q(2r) = q·(1 + r·q/2). */
    private static Interval expm1Ratio(Dyadic x, int bits) {

        int places = bits + GUARD;
        int halvings = (int) Math.max(0, x.order() + Math.sqrt(bits));
        BigInteger fixed = x.fixed(places);
        BigInteger one = BigInteger.ONE.shiftLeft(places);
        BigInteger term = one;
        BigInteger ratio = one;
        for (int k = 2; term.signum() != 0; k++) {
            term = term.multiply(fixed).shiftRight(places + halvings).divide(BigInteger.valueOf(k));
            ratio = ratio.add(term);
        }
        for (int k = halvings; k > 0; k--) {
            ratio = ratio.multiply(one.add(fixed.multiply(ratio).shiftRight(places + k + 1)))
                    .shiftRight(places);
        }
        return around(ratio, places);
    }

    private static Interval around(BigInteger fixed, int places) {
        BigInteger error = BigInteger.ONE.shiftLeft(GUARD / 2);
        return new Interval(Dyadic.of(fixed.subtract(error), -places), Dyadic.of(fixed.add(error), -places));
    }

    static Interval exp(Interval x, int bits) {
        if (x.isInfinite()) {
            return x.signum() < 0 ? Interval.ZERO : x;
        }
        if (x.width().order() > -2 || x.order() > Math.min(bits, LARGEST_ORDER)) {
            Interval powers = x.times(LOG2_E, bits);
            return new Interval(powerOfTwo(powers.low(), false), powerOfTwo(powers.high(), true));
        }
        int wider = bits + (int) Math.max(0, x.order()) + GUARD;
        BigInteger halvings = x.low().over(logTwo(wider).low(), wider, false).fixed(0);
        Interval rest = x.minus(logTwo(wider).times(Interval.of(Dyadic.of(halvings, 0)), wider), wider);
        Interval reduced = Interval.ONE.plus(expm1(rest, bits), bits);
        return new Interval(reduced.low().scaled(halvings), reduced.high().scaled(halvings));
    }

    /** A rough bound on 2^power. */
    private static Dyadic powerOfTwo(Dyadic power, boolean upper) {
        if (power.order() <= LARGEST_ORDER) {
            return Dyadic.ONE.scaled(power.fixed(0)).scaled(upper ? 1 : 0);
        }
        if (upper == power.signum() > 0) {
            return upper ? Dyadic.INFINITY : Dyadic.ZERO;
        }
        return Dyadic.ONE.scaled(BigInteger.valueOf(power.signum()).shiftLeft(LARGEST_ORDER));
    }

    /** Takes |x| ≤ 1/2. With y near the result and δ = (1 + x)/e^y − 1, the result lies from y + δ − δ² to y + δ. */
    static Interval log1p(Interval x, int bits) {
        if (x.isZero()) {
            return x;
        }
        if (!x.isKnownTo(GUARD)) {
            return log1p(Interval.of(x.low()), bits).hull(log1p(Interval.of(x.high()), bits));
        }
        Dyadic guess = x.order() < -bits
                ? x.low()
                : bits > CORRECTED_BITS
                        ? log1p(x, bits / 2 + 2).low()
                        : Dyadic.of(Math.log1p(x.low().toDouble()));
        Interval reached = expm1(Interval.of(guess), bits);
        Interval step = x.minus(reached, bits).over(Interval.ONE.plus(reached, bits), bits);
        Interval square = step.times(step, Integer.SIZE).hull(Interval.ZERO);
        return Interval.of(guess).plus(step.minus(square, bits), bits);
    }

    /** A lower bound below 0 is taken to come from rounding. */
    static Interval log(Interval x, int bits) {
        if (x.high().signum() < 0) {
            throw new Undefined();
        }
        if (x.isZero() || x.isInfinite()) {
            return Interval.of(x.isZero() ? Dyadic.INFINITY.negate() : Dyadic.INFINITY);
        }
        if (!x.isKnownTo(GUARD)) {
            return log(Interval.of(x.low().max(Dyadic.ZERO)), bits).hull(log(Interval.of(x.high()), bits));
        }
        BigInteger halvings = x.low().top().subtract(x.low().fraction() < 0.7 ? BigInteger.ONE : BigInteger.ZERO);
        Interval reduced =
                new Interval(x.low().scaled(halvings.negate()), x.high().scaled(halvings.negate()));
        return log1p(reduced.minus(Interval.ONE, bits), bits)
                .plus(logTwo(bits).times(Interval.of(Dyadic.of(halvings, 0)), bits), bits);
    }

    /** 2·artanh(1/3). */
    private static Interval logTwo(int bits) {
        return LOG_TWO.computeIfAbsent(
                Integer.highestOneBit(bits + GUARD) * 2, places -> around(arctangent(3, 1, places + 1), places));
    }

    /** Machin's 16·arctan(1/5) − 4·arctan(1/239). */
    static Interval pi(int bits) {
        int places = bits + GUARD;
        return around(arctangent(5, -1, places + 4).subtract(arctangent(239, -1, places + 2)), places);
    }

    /** Σ sign^k/((2k + 1)·n^(2k+1)), in fixed point. */
    private static BigInteger arctangent(int n, int sign, int places) {
        BigInteger power = BigInteger.ONE.shiftLeft(places).divide(BigInteger.valueOf(n));
        BigInteger sum = BigInteger.ZERO;
        for (long odd = 1; power.signum() != 0; odd += 2) {
            sum = sum.add(power.divide(BigInteger.valueOf(odd)));
            power = power.divide(BigInteger.valueOf((long) sign * n * n));
        }
        return sum;
    }
}
