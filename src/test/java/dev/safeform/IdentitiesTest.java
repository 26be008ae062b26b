package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Relations that hold between systems, and need no reference. */
class IdentitiesTest {
    private static final String PARTS =
            "states 0..2 component a = exponential([0.1, 0.3]) component b = erlang(2, [0.3, 0.4]) component c = rayleigh([0.01, 0.02]) ";

    private static Model pair(String first, String second) {
        return Safeform.parse(PARTS + "system x = " + first + " system y = " + second);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            series(2 * a, b, c) sharing local(q = 1); series(2 * a, b, c)
            series(2 * a, b, c) sharing local(q = 1 + 0 * exp(d)); series(2 * a, b, c)
            at_least(1, 2 * a, b, c); parallel(2 * a, b, c)
            at_least(4, 2 * a, b, c); series(2 * a, b, c)
            consecutive(1, 2 * a, b, c); series(2 * a, b, c)
            consecutive(4, 2 * a, b, c); parallel(2 * a, b, c)
            series(8 * series(8 * series(8 * series(8 * series(8 * series(8 * series(8 * series(8 * series(8 * b))))))))); series(134217728 * b)
            consecutive(2, a, b, c); parallel(b, series(a, c))
            at_least(60, 50 * a, 50 * survival(exp(-t * [0.1, 0.3]) + 0 * t^2 + t - t)); at_least(60, 100 * a)
            at_least(40, 30 * b, 25 * survival((1 + [0.3, 0.4] * t) * exp(-[0.3, 0.4] * t)), 20 * gamma(2, [0.3, 0.4])); at_least(40, 75 * b)
            consecutive(3, 40 * b, 60 * survival((1 + [0.3, 0.4] * t) * exp(-[0.3, 0.4] * t))); consecutive(3, 100 * b)
            series(b, survival((1 + [0.3, 0.4] * t) * exp(-[0.3, 0.4] * t)), b) sharing local(q = 1 - 0.3 / d); series(3 * b) sharing local(q = 1 - 0.3 / d)
            series(a, survival(min(1, exp(-[0.2, 0.25] * t)))) sharing local(q = 0.6); series(a, exponential([0.2, 0.25])) sharing local(q = 0.6)
            series(9 * a, 12 * c) sharing local(q = by_distance(0.5, 0.7, 0.9)); series(9 * a, 12 * c) sharing local(q = min(1, 0.3 + 0.2 * abs(i - j)))
            series(21 * b) sharing local(q = 1 - 0.5 / d); series(21 * b) sharing local(q = 1 - 0.5 / abs(i - j))
            series(1000000 * a) sharing local(q = by_distance(0.5)); series(400000 * a, 600000 * exponential([0.1, 0.3])) sharing local(q = by_distance(0.5, 1))
            """)
    void twoWaysOfWritingOneSystemAgree(String first, String second) {
        Model model = pair(first, second);
        Evaluator x = model.system("x").compile();
        Evaluator y = model.system("y").compile();
        double mean = model.system("y").analyze().mean(1);
        for (double t : new double[] {1e-4 * mean, 0.5 * mean, mean, 4 * mean}) {
            for (int u = 1; u <= 2; u++) {
                Reference.assertClose(x.safety(t, u), y.safety(t, u), "S at " + t);
                Reference.assertClose(x.distribution(t, u), y.distribution(t, u), "F at " + t);
                Reference.assertClose(x.density(t, u), y.density(t, u), "f at " + t);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            series(k * parallel(l * a)); subsystems; 100; 3; 1000000; 3; 0.01
            series(k * parallel(l * a)); components; 3; 10; 3; 10000; 0.0001
            series(k * parallel(l * a)); both; 10; 100; 1000000; 1000000; 0.03
            series(k * parallel(l * a) sharing equal(c = 0.9)); subsystems; 100; 3; 1000000; 3; 0.01
            series(k * parallel(l * a) sharing equal(c = 0.9)); components; 3; 10; 3; 100000; 0.002
            series(k * parallel(l * a) sharing equal(c = 0.9)); both; 10; 20; 1000000; 100000000; 0.05
            parallel(k * series(l * a)); subsystems; 10; 3; 10000; 3; 0.0001
            """)
    void aLimitLawNearsTheExactFunction(
            String exact, String growing, int fewK, int fewL, int manyK, int manyL, double close) {
        Model model = pair(exact + " param k param l", "limit(x, growing = " + growing + ")");
        double far = gap(model.with("k", fewK).with("l", fewL));
        assertThat(gap(model.with("k", manyK).with("l", manyL)))
                .isLessThan(close)
                .isLessThan(far / 2);
    }

    @Test
    void theLawOfLongChainsIsExact() {
        assertThat(gap(pair("parallel(3 * series(50 * a))", "limit(x, growing = components)")))
                .isLessThan(1e-14);
    }

    private static double gap(Model model) {
        return Math.abs(model.system("x").compare(List.of(model.system("y"))).largestGap(1, 1));
    }

    @Test
    void theLargestGapOfTwoExponentialsIsAQuarterAtLnTwo() {
        JsonNode second = Cli.on("system x = exponential(1) system y = exponential(2)", "compare", "--format", "json")
                .json()
                .get("systems")
                .get(1);
        Reference.assertClose(second.get("riskTimeRatio").asDouble(), 0.5, "the ratio of risk times");
        Reference.assertClose(second.at("/states/0/ratios/mean").asDouble(), 0.5, "the ratio of means");
        Reference.assertClose(second.at("/states/0/largestGap").asDouble(), -0.25, "the gap");
        Reference.assertClose(second.at("/states/0/largestGapAt").asDouble(), Math.log(2), "its time");
    }
}
