package dev.safeform.derive;

import static dev.safeform.testing.Reference.assertClose;

import dev.safeform.Analysis;
import dev.safeform.Evaluator;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandbyTest {
    private static SafetySystem standby(String members) {
        return Safeform.parse("system s = standby(" + members + ")").system();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 * exponential(2)",
                "exponential(2), erlang(2, 2)",
                "exponential(2), exponential(2 + 1e-12), exponential(2 - 1e-12)",
                "erlang(2, 2), exponential(2 + 1e-12)"
            })
    void equalAndNearlyEqualRatesGiveErlangsLaw(String members) {
        Evaluator curve = standby(members).compile();
        for (double t : new double[] {1e-7, 0.3, 2, 100}) {
            assertClose(curve.safety(t, 1), Math.exp(-2 * t) * (1 + 2 * t + 2 * t * t), "S at " + t);
            assertClose(curve.distribution(t, 1), Gamma.regularizedGammaP(3, 2 * t), "F at " + t);
            assertClose(curve.density(t, 1), 4 * t * t * Math.exp(-2 * t), "f at " + t);
        }
    }

    /** The rates 1, 2, …, n in turn last as long as the last of n units of rate 1. */
    @ParameterizedTest
    @ValueSource(ints = {2, 12, 40, 50})
    void manyStagesWithUnlikeRates(int n) {
        Evaluator curve = standby(IntStream.rangeClosed(1, n)
                        .mapToObj(rate -> "exponential(" + rate + ")")
                        .collect(Collectors.joining(", ")))
                .compile();
        for (double t : new double[] {0.01, 4, 50}) {
            double logDown = n * Math.log1p(-Math.exp(-t));
            assertClose(curve.distribution(t, 1), Math.exp(logDown), "F at " + t);
            assertClose(curve.safety(t, 1), -Math.expm1(logDown), "S at " + t);
        }
    }

    @Test
    void manyStagesWithNearlyEqualRates() {
        Evaluator curve =
                standby("300 * exponential(1), erlang(200, 1 + 1e-12)").compile();
        assertClose(curve.distribution(400, 1), Gamma.regularizedGammaP(500, 400), "F");
        assertClose(curve.safety(600, 1), Gamma.regularizedGammaQ(500, 600), "S");
    }

    @Test
    void aFailedSwitchEndsTheGroup() {
        double first = Math.exp(-1);
        assertClose(
                standby("exponential(1), exponential(3), switch = 0.9")
                        .compile()
                        .safety(1, 1),
                first + 0.9 * (first - Math.exp(-3)) / 2,
                "S");
        assertClose(
                standby("1000 * exponential(1), switch = 0.999").analyze().mean(1),
                (1 - Math.pow(0.999, 1000)) / 0.001,
                "the mean");
    }

    /** The values are from mpmath's quad, at 30 digits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weibull(shape = 2, scale = 10), weibull(shape = 0.7, scale = 3) | 0.001 | 0.99999999998398 | 1.6024440828868e-11
            weibull(shape = 2, scale = 10), weibull(shape = 0.7, scale = 3) | 12 | 0.46360857904076 | 0.53639142095924
            weibull(shape = 2, scale = 10), weibull(shape = 0.7, scale = 3) | 300 | 2.1638992128451e-11 | 0.99999999997836
            2 * lognormal(1, 0.5) | 1 | 0.99999949489096 | 5.0510904405375e-7
            2 * lognormal(1, 0.5) | 6 | 0.45495545519812 | 0.54504454480188
            2 * lognormal(1, 0.5) | 100 | 9.1721998722982e-13 | 0.99999999999908
            weibull(shape = 1.5, scale = 4), lognormal(1, 0.5) | 2 | 0.98722465066389 | 0.01277534933611
            weibull(shape = 1.5, scale = 4), lognormal(1, 0.5) | 30 | 5.8098865899511e-6 | 0.99999419011341
            """)
    void twoLifetimesAreConvolved(String members, double t, double safety, double distribution) {
        Evaluator curve = standby(members).compile();
        assertClose(curve.safety(t, 1), safety, "S");
        assertClose(curve.distribution(t, 1), distribution, "F");
    }

    /** Members are Weibull(shape, 10) and lognormal(1, sigma); means and variances of independent lifetimes add up. */
    @ParameterizedTest
    @CsvSource({"2, 2, 0, 1", "3, 0.5, 0, 1", "6, 2, 0, 1", "0, 1, 4, 2", "0, 1, 5, 0.5", "1, 0.7, 2, 0.5"})
    void momentsAddUp(int weibulls, double shape, int lognormals, double sigma) {
        Analysis sum = standby(weibulls + " * weibull(shape = " + shape + ", scale = 10), " + lognormals
                        + " * lognormal(1, " + sigma + ")")
                .analyze();
        double weibull = 10 * Gamma.gamma(1 + 1 / shape);
        double lognormal = Math.exp(1 + sigma * sigma / 2);
        assertClose(sum.mean(1), weibulls * weibull + lognormals * lognormal, "the mean");
        assertClose(
                sum.sd(1),
                Math.sqrt(weibulls * (100 * Gamma.gamma(1 + 2 / shape) - weibull * weibull)
                        + lognormals * lognormal * lognormal * Math.expm1(sigma * sigma)),
                "the deviation");
    }
}
