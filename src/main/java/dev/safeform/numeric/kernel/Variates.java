package dev.safeform.numeric.kernel;

import java.util.SplittableRandom;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * Random numbers for one thread, and the distributions that sampling needs. These are Hipparchus's own, so that a
 * simulation shares no special function with the formula that it checks.
 */
public final class Variates {
    private final RandomDataGenerator random;

    public Variates(SplittableRandom seeds) {
        this.random = RandomDataGenerator.of(new MersenneTwister(seeds.ints(8).toArray()));
    }

    /** Strictly between 0 and 1. */
    public double uniform() {
        return random.nextDouble() + 0x1p-53;
    }

    public double exponential() {
        return -Math.log(uniform());
    }

    public double normal() {
        return random.nextGaussian();
    }

    /** With rate 1. */
    public double gamma(double shape) {
        return random.nextGamma(shape, 1);
    }

    /** −log Q(shape, x). */
    public static double gammaHazard(double shape, double x) {
        if (x > 1e6 * (shape + 1)) {
            return x;
        }
        return x < shape + 1
                ? -Math.log1p(-Gamma.regularizedGammaP(shape, x))
                : -Math.log(Gamma.regularizedGammaQ(shape, x));
    }

    /** −log(1 − Φ(z)). */
    public static double normalHazard(double z) {
        double tail = Erf.erfc(Math.abs(z) / Math.sqrt(2)) / 2;
        return z < 0 ? -Math.log1p(-tail) : -Math.log(tail);
    }

    /** The z that a standard normal value stays within, on both sides, with this probability. */
    public static double normalBound(double probability) {
        return Math.sqrt(2) * Erf.erfInv(probability);
    }

    /** The least number of successes in n trials that is not exceeded with this probability. */
    public static int binomialQuantile(int trials, double chance, double probability) {
        return new BinomialDistribution(trials, chance).inverseCumulativeProbability(probability);
    }
}
