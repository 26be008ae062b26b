package dev.safeform.numeric.quadrature;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** How a panel is integrated, and its error estimated, from samples in it. */
enum PanelRule {
    /** {@link GaussRule}. */
    FINE {
        @Override
        double[] positions() {
            return IntStream.range(0, GaussRule.SAMPLES)
                    .mapToDouble(GaussRule::position)
                    .toArray();
        }

        @Override
        double mean(double[] samples) {
            return GaussRule.mean(samples);
        }

        @Override
        double error(double[] samples) {
            return GaussRule.error(samples);
        }
    },

    /** Two small rules that keep away from the ends, where values with an error of their own cost most. */
    ROUGH {
        @Override
        double[] positions() {
            return Stream.of(Small.FIVE, Small.FOUR)
                    .flatMapToDouble(
                            rule -> IntStream.range(0, rule.getNumberOfPoints()).mapToDouble(rule::getPoint))
                    .toArray();
        }

        @Override
        double mean(double[] samples) {
            return weighted(Small.FIVE, samples, 0);
        }

        @Override
        double error(double[] samples) {
            return Math.abs(mean(samples) - weighted(Small.FOUR, samples, Small.FIVE.getNumberOfPoints()));
        }
    };

    /** Apart, so that only the rough rule waits for Hipparchus. */
    private static final class Small {
        static final GaussIntegrator FIVE = new GaussIntegratorFactory().legendre(5, 0, 1);
        static final GaussIntegrator FOUR = new GaussIntegratorFactory().legendre(4, 0, 1);
    }

    /** On [0, 1]. */
    abstract double[] positions();

    abstract double mean(double[] samples);

    /** That of the mean. */
    abstract double error(double[] samples);

    private static double weighted(GaussIntegrator rule, double[] samples, int first) {
        return IntStream.range(0, rule.getNumberOfPoints())
                .mapToDouble(i -> rule.getWeight(i) * samples[first + i])
                .sum();
    }
}
