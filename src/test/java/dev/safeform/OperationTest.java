package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The semi-Markov process, against cases that can be solved on paper. */
class OperationTest {
    private static SafetySystem cycle(String stay, String leave) {
        return Safeform.parse(
                        "system s = operation { mode a = exponential(1) initial 1 mode b = exponential(2) a -> b probability 1 sojourn "
                                + stay + " b -> a probability 1 sojourn " + leave + " }")
                .system();
    }

    private static double inFirstMode(SafetySystem system, double t) {
        return system.tabulate(new double[] {t}, true).modeProbabilities(0)[0];
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1e-5, 0.3, 2, 1e3, 1e12})
    void twoStateMarkovChainsWithAnyTimeScales(double t) {
        assertThat(inFirstMode(cycle("exponential(2)", "exponential(3)"), t))
                .isCloseTo(0.6 + 0.4 * Math.exp(-5 * t), within(1e-6));
        assertThat(inFirstMode(cycle("exponential(1e5)", "exponential(1e-3)"), t))
                .isCloseTo(1e-8 + Math.exp(-1e5 * t), within(1e-6));
    }

    /** With k stages in each mode, the process is in the first while a Poisson count modulo 2k is below k. */
    @ParameterizedTest
    @CsvSource({"2, 1.7", "400, 0.97", "400, 10.02", "400, 61.5", "10000, 30.05"})
    void nearlyPeriodicSojournsOscillate(int k, double t) {
        double expected = 0;
        double logChance = -k * t;
        for (int n = 0; n < 2 * k * t + 100; logChance += Math.log(k * t / ++n)) {
            expected += n % (2 * k) < k ? Math.exp(logChance) : 0;
        }
        String sojourn = "erlang(" + k + ", " + k + ")";
        assertThat(inFirstMode(cycle(sojourn, sojourn), t)).isCloseTo(expected, within(1e-6));
    }

    /** By de Hoog's inversion in mpmath; up to t = 4 the transform is (4s − 1)(s + 1)/(s·(4s² + 4s − 1)). */
    @ParameterizedTest
    @CsvSource({"1, 0.8354115913", "3.9, 0.6051241268", "4, 0.5966458958", "6, 0.6765662905", "9, 0.6667931128"})
    void aUniformSojournEndsSharply(double t, double expected) {
        assertThat(inFirstMode(cycle("survival(max(0, 1 - t / 4))", "exponential(1)"), t))
                .isCloseTo(expected, within(1e-6));
    }

    /** After a fixed 8, the return takes an exponential time; at t = 16 the first of those who came back leave again. */
    @ParameterizedTest
    @CsvSource({
        "fixed(16), 7.99, 1",
        "fixed(16), 8, 0",
        "fixed(16), 24, 1",
        "fixed(16), 24008, 0",
        "exponential(0.1), 8, 0",
        "exponential(0.1), 12, 0.329679954",
        "exponential(0.1), 16, 0.550671036"
    })
    void aFixedSojournChangesTheModeAtOnce(String back, double t, double expected) {
        assertThat(inFirstMode(cycle("fixed(8)", back), t)).isCloseTo(expected, within(1e-6));
    }

    @Test
    void everyKindOfSojournHasItsMean() {
        Map<String, Double> means = Map.of(
                "weibull(shape = 0.5, scale = 3)",
                6.0,
                "weibull(shape = 0.5, rate = 2)",
                0.5,
                "rayleigh(pi)",
                0.5,
                "gamma(1.5, 3)",
                0.5,
                "lognormal(1, 2)",
                Math.exp(3),
                "survival(max(0, 1 - t / 4))",
                2.0);
        Map<String, Double> others = Map.of(
                "fixed(3)",
                3.0,
                "uniform(1, 4)",
                2.5,
                "normal(24, 0.5)",
                24.0,
                "normal(0, 1)",
                1 / Math.sqrt(2 * Math.PI),
                "loglogistic(shape = 2, scale = 4)",
                2 * Math.PI,
                "exponential(2, location = 1)",
                1.5,
                "mixture(0.25 * fixed(4), 0.75 * exponential(0.5))",
                2.5,
                "aged(uniform(0, 4), 1)",
                1.5);
        for (Map<String, Double> table : List.of(means, others)) {
            table.forEach((sojourn, mean) -> Reference.assertClose(
                    cycle(sojourn, "exponential(1)").analyze().modeShares().get("a"), mean / (mean + 1), sojourn));
        }
    }

    @Test
    void aTransientModeHasNoShareAndNoSayInTheLimit() {
        Analysis analysis = Safeform.parse("""
                system s = operation {
                  mode start = exponential(0.001) mode a = exponential(1) mode b = exponential(2)
                  start -> a probability 1 mean 9 a -> b probability 1 mean 1 b -> a probability 1 mean 3
                }""").system().analyze();
        assertThat(analysis.modeShares())
                .containsExactly(Map.entry("start", 0.0), Map.entry("a", 0.25), Map.entry("b", 0.75));
        assertThat(analysis.limitIntensity(1)).isEqualTo(1);
    }

    @Test
    void roundedSharesAreRescaledWithAWarning() {
        Cli run = Cli.on(
                "system s = operation { mode a = exponential(1) probability 0.333 mode b = exponential(2) probability 0.666 }",
                "analyze",
                "--format",
                "json");
        Reference.assertClose(run.json().at("/states/0/mean").asDouble(), 2.0 / 3, "the mean");
        assertThat(run.err()).contains("add up to 0.999", "rescaled");
    }

    @Test
    void aModeIsASystemOfItsOwn() {
        Reference.assertClose(
                Cli.run("analyze", "formulas/grain-conveyors.safe", "--mode", "minimal", "--format", "json")
                        .json()
                        .at("/states/0/mean")
                        .asDouble(),
                1 / 1.122,
                "the mean");
    }
}
