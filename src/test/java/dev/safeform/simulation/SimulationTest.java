package dev.safeform.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import dev.safeform.Simulation;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Parsing;
import dev.safeform.testing.Cli;
import dev.safeform.testing.RandomPlant;
import dev.safeform.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private static final String PARTS = """
            states 0..2
            component a = exponential([1, 3])
            component w = weibull(shape = 2, scale = [3, 1])
            shared component power = exponential([0.1, 0.2])
            system s =
            """;

    /** The level is so high because hundreds of intervals must all hold. */
    private static void assertInside(String model, long seed) {
        SafetySystem system = Safeform.parse(model).system();
        Simulation simulation = system.simulate(10_000, seed, 0.99999, share -> {});
        List<Simulation.Estimate> estimates = new ArrayList<>(List.of(simulation.riskTime()));
        for (int u = 1; u <= system.bestState(); u++) {
            Simulation.Estimate mean = simulation.mean(u);
            assertThat(mean.high() - mean.low()).isLessThan(0.3 * mean.exact());
            estimates.addAll(List.of(mean, simulation.sd(u)));
        }
        assertThat(estimates)
                .as("%s%n%s", model, simulation)
                .allMatch(one -> one.low() <= one.exact() && one.exact() <= one.high());
    }

    @Property(tries = 40, seed = "20240607", shrinking = ShrinkingMode.OFF)
    void exactValuesOfRandomStructuresLieInsideTheIntervals(@ForAll long seed) {
        assertInside(RandomPlant.of(seed, false).toString(), seed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "parallel(rayleigh([1, 2]), weibull(shape = 0.8, rate = [2, 3]), gamma(0.5, u), lognormal(-u, 0.5))",
                "series(survival(0.9), survival(max(0, 1 - u * t / 5)), exponential(0))",
                "series(1000000 * parallel(1000 * w))",
                "parallel(1000000000 * lognormal(-u, 0.5))",
                "series(1000000 * series(a, gamma(1.5, u)))",
                "at_least(600000, 1000000 * w)",
                "at_least(999995, 500000 * a, 500000 * exponential(5))",
                "at_least(3, 500000 * a, 1000 * w)",
                "consecutive(3, 5 * a, 5 * w)",
                "standby(w, 3 * a, parallel(2 * a), switch = 0.8)",
                "standby(1000000 * erlang(2, u))",
                "at_least(3, 7 * a) sharing equal(c = 2)",
                "series(4 * a) sharing local(q = 0.3)",
                "series(a, 2 * w, a) sharing local(q = 1 / (i + 2 * j))",
                "series(1000000 * a) sharing local(q = by_distance(0.5, 0.7))",
                "series(3 * parallel(2 * a) sharing equal) sharing local(q = 1 - 0.6 / d)",
                "series(2 * series(a, w)) sharing local(q = 0.4)",
                "operation { mode x = parallel(power, a) probability 0.3 mode y = series(power, w) probability 0.7 }"
            })
    void everyConstructIsSampled(String system) {
        assertInside(PARTS + system, 1);
    }

    @Test
    void intervalsHoldAsOftenAsTheyClaim() {
        SafetySystem system = Safeform.parse(PARTS + "w").system();
        List<Simulation> simulations = LongStream.range(0, 400)
                .mapToObj(seed -> system.simulate(1000, seed, 0.8, share -> {}))
                .toList();
        for (int i = 0; i < 3; i++) {
            int indicator = i;
            long held = simulations.stream()
                    .map(one -> List.of(one.riskTime(), one.mean(1), one.sd(1)).get(indicator))
                    .filter(one -> one.low() <= one.exact() && one.exact() <= one.high())
                    .count();
            assertThat(held / 400.0).isCloseTo(0.8, within(0.08));
        }
    }

    @Test
    void theNumberOfThreadsDoesNotMatter() {
        String model = PARTS + "parallel(series(power, a), standby(2 * gamma(2.5, u)))";
        DerivedSystem subject =
                DerivedSystem.of(Checker.check(Parsing.document(Decoder.clean("model", model)), Overrides.NONE), "s");
        Experiment alone = Experiment.of(subject, 7500, 5, 0.9, new Workers(1, share -> {}));
        assertThat(Experiment.of(subject, 7500, 5, 0.9, new Workers(7, share -> {})))
                .isEqualTo(alone);
        assertThat(Experiment.of(subject, 7500, 6, 0.9, new Workers(1, share -> {}))
                        .states())
                .isNotEqualTo(alone.states());
    }

    @Test
    void aLifeWithoutEndGivesInfiniteMoments() {
        JsonNode result = Cli.on("system s = survival(0.5)", "simulate", "--runs", "1e3", "--format", "json")
                .json();
        assertThat(result.at("/states/0/mean/sampled").asText()).isEqualTo("Infinity");
        assertThat(result.at("/riskTime/high").asDouble(-1)).isZero();
        assertThat(result.findValuesAsText("inside")).containsExactly("true", "true", "true");
    }

    @Test
    void whatCannotBeSampledIsRefused() {
        assertThat(Cli.on(PARTS + "limit(series(9 * parallel(9 * a)), growing = both)", "simulate")
                        .refusal())
                .contains("`s` is a limit law");
        assertThat(Cli.on(PARTS + "series(2 * lognormal(-u, [1, 1.5])) sharing local(q = 0.5)", "simulate")
                        .refusal())
                .contains("no sampling meaning");
        assertThat(Cli.on(PARTS + "consecutive(2, 1000000 * a)", "simulate").refusal())
                .contains("use fewer --runs");
        assertThat(Cli.on(PARTS + "a", "simulate", "--runs", 1).status()).isEqualTo(2);
    }
}
