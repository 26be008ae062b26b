package dev.safeform.design;

import static dev.safeform.testing.Reference.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveTest {
    private static Cli solve(String value, String system, String goal, String format) {
        String model = "param x" + (value.equals("none") ? "" : " = " + value)
                + "\ncomponent a = exponential(1)\nsystem s = " + system;
        return Cli.on(model, "solve", "--for", "x", "--goal", goal, "--format", format);
    }

    /** Each value follows by hand from the exponential law. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1    | exponential(x)                     | riskTime >= 3               | 0.0170977647958502 | most
            1    | exponential(x)                     | mean(1) <= 1e-7             | 1e7                | least
            none | exponential(mean = x)              | mean >= 1/3                 | 0.3333333333333333 | least
            0    | exponential(x)                     | risk(1) <= 1e-90            | 1e-90              | most
            1    | exponential(x)                     | safety(1, 1) >= 0.99999999999999 | 1e-14         | most
            1    | lognormal(x, 2)                    | mean >= 1                   | -2                 | least
            0.5  | standby(2 * a, switch = x)         | mean >= 1.999               | 0.999              | least
            9    | exponential(x - 7)                 | mean >= 1000                | 7.001              | most
            1    | exponential(1 + (x - 5)^2)         | mean >= 1/1.01              | 4.9                | least
            1    | standby(x * a)                     | mean >= 3                   | 3                  | least
            900  | parallel(x * a)                    | mean >= 3                   | 11                 | least
            none | parallel(x * a)                    | mean >= 12                  | 91380              | least
            1    | series(x * a)                      | mean >= 1/777               | 777                | most
            1    | series(x * a)                      | mean <= 0.0099              | 102                | least
            none | at_least(3, x * a)                 | mean >= 0.01                | 3                  | least
            2    | at_least(x, 5 * a)                 | mean >= 0.4                 | 4                  | most
            2    | standby(x / 2 * a)                 | mean >= 20.5                | 42                 | least
            2    | erlang(x, 1)                       | sd >= 2.1                   | 5                  | least
            20   | erlang(x, 1 + x^2 / 100)           | mean >= 4.9                 | 9                  | least
            0.5  | standby(2 * a, switch = x)         | mean >= 2                   | 1                  | least
            0.5  | standby(2 * a, switch = x)         | mean <= 1                   | 0                  | most
            0.5  | standby(2 * a, switch = x)         | mean >= 1                   | 0                  | least
            0.1  | standby(2 * a, switch = 3 * x)     | mean >= 2                   | 0.3333333333333333 | least
            0.1  | standby(4 * a, switch = x / 0.7)   | mean >= 4                   | 0.7                | least
            9    | series(3 * a, exponential(x - 7.3)) | mean >= 1/3                | 7.3                | most
            1    | series(7 * a, exponential(x))      | mean >= 1/7                 | 0                  | most
            2    | exponential(max(x, 0.3))           | mean >= 10/3                | 0.3                | most
            1    | exponential(1 + (x - 5.3)^2)       | mean >= 1                   | 5.3                | least
            2    | at_least(x, 37 * a)                | mean <= 1/37                | 37                 | least
            50   | at_least(19, x * a)                | mean <= 1/19                | 19                 | most
            2    | at_least(x / 2, 37 * a)            | mean <= 1/37                | 74                 | least
            1    | series(x * a)                      | mean <= 1e-15               | 1e15               | least
            1    | series(x * survival(1 - 1e-14))    | risk(1) <= 0.01             | 1005033585350      | most
            """)
    void theGoalIsJustMet(String value, String system, String goal, double expected, String bound) {
        JsonNode answer = solve(value, system, goal, "json").json();
        assertClose(answer.get("value").asDouble(), expected, "the value");
        assertThat(answer.get("bound").asText()).isEqualTo(bound);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1   | exponential(x)                | mean >= 1.5   | 0 | x = 0.6666666 is the largest value
            1   | parallel(x * a)               | mean >= 1.2   | 0 | With x = 1, mean is 1.
            1   | series(a, parallel(x * a))    | mean >= 2     | 1 | no value of `x` meets mean >= 2
            1   | series(a, exponential(x))     | mean >= 2     | 1 | the best mean is 1, at x = 0
            1   | series(a, standby(x * a))     | mean >= 2     | 1 | mean levels off at 1 as `x` grows
            0.5 | standby(2 * a, switch = x)    | mean >= 3     | 1 | at x = 1; beyond that, the switch probability
            0.5 | standby(2 * a, switch = x)    | mean >= 0.5   | 1 | every value of `x` meets
            1   | a                             | mean >= 2     | 1 | mean stays 1 whatever its value
            0.5 | series(4 * x * a)             | mean >= 2     | 1 | make the count a parameter
            t   | survival(exp(-x))             | mean >= 2     | 1 | `x` depends on `t`
            1   | exponential(x)                | mean(2) >= 2  | 1 | u runs from 1 to 1
            1   | exponential(x)                | riskTime      | 2 | in quotes
            1   | exponential(x)                | safety >= 0.9 | 2 | is not an indicator
            1   | exponential(x)                | risk(1) <= 5  | 2 | below 1
            1   | exponential(x)                | mean >= 1,5   | 2 | expected a number
            1   | series(a, parallel(x * a))    | mean >= 1     | 1 | mean levels off at 1
            1   | series(a, standby(x * a))     | mean >= 1     | 1 | mean levels off at 1
            1   | series(a, exponential(1 / x)) | mean >= 1     | 1 | no value of `x` meets
            1   | series(a, exponential(1 / x)) | mean <= 1     | 1 | every value of `x` meets
            9   | series(a, exponential(mean = 1 / (x - 7))) | mean >= 1 | 1 | no value of `x` meets
            1   | exponential(mean = x)         | mean <= 2     | 0 | met from just above 0 to 2.
            0.1 | standby(2 * a, switch = 3 * x) | mean >= 2    | 0 | x = 0.3333333333333333 is the smallest
            1   | series(x * a)                 | mean >= 1/12345678901 | 0 | x = 12345678901 is the largest count
            1   | standby(x * rayleigh(1))      | mean <= 2     | 0 | x = 2 is the largest count up to 8 that
            """)
    void theAnswerIsPlain(String value, String system, String goal, int status, String words) {
        Cli run = solve(value, system, goal, "text");
        assertThat(run.out() + run.err()).contains(words);
        assertThat(run.status()).isEqualTo(status);
    }

    /** The ends are roots of the rate's polynomial; those of the first row are from the sum for the mean, in mpmath. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2   | series(parallel(x * exponential(0.1)), x * exponential(0.002)) | mean <= 12 | 1 | 1 1 40 1e15
            1   | exponential(1 + (x - 5)^2)                  | mean <= 1/2 | 4  | -1e64 4 6 1e64
            2.5 | exponential(1 + abs((x - 2) * (x - 40)) / 37) | mean >= 1/2 | 3 | 1.05006265674 3 39 40.94993734326
            0.5 | exponential((x - 1) * (x - 3))              | mean >= 1/8 | -1 | -1 1 3 5
            0.5 | standby(2 * a, switch = 4 * x * (1 - x))    | mean <= 1   | 1  | 0 0 1 1
            """)
    void everyRangeIsNamed(String value, String system, String goal, double border, String ends) {
        JsonNode answer = solve(value, system, goal, "json").json();
        assertClose(answer.get("value").asDouble(), border, "the value");
        String[] expected = ends.split(" ", -1);
        assertThat(answer.get("ranges")).hasSize(expected.length / 2);
        for (int i = 0; i < expected.length; i++) {
            JsonNode end = answer.get("ranges").get(i / 2).get(i % 2 == 0 ? "from" : "to");
            assertClose(end.asDouble(), Double.parseDouble(expected[i]), "an end");
        }
        assertThat(solve(value, system, goal, "text").result())
                .contains("2 separate ranges")
                .doesNotContain("largest", "smallest");
    }

    @Test
    void aValueAtWhichTheIndicatorJumpsIsNotSaidToMeetTheGoal() {
        assertThat(Cli.on("param x = 1 system s = fixed(x)", "solve", "--for", "x", "--goal", "safety(3, 1) >= 0.5")
                        .out())
                .contains("x = 3.000001", "just above 3");
        assertThat(Cli.on(
                                "param x = 1 system s = exponential(floor(x))",
                                "solve",
                                "--for",
                                "x",
                                "--goal",
                                "mean(1) >= 0.4")
                        .out())
                .contains("x = 2.999999", "just below 3");
    }
}
