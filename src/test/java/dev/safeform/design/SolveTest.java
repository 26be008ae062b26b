package dev.safeform.design;

import static dev.safeform.testing.Reference.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.testing.Cli;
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
            """)
    void theAnswerIsPlain(String value, String system, String goal, int status, String words) {
        Cli run = solve(value, system, goal, "text");
        assertThat(run.out() + run.err()).contains(words);
        assertThat(run.status()).isEqualTo(status);
    }
}
