package dev.safeform.design;

import static dev.safeform.testing.Reference.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.Safeform;
import dev.safeform.Sweep;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Fonts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Fonts.class)
class SweepTest {
    private static final String MODEL = """
            states 0..2
            param n = 2
            param rate = 1
            param wear(u) = [1, 2]
            component part = exponential(rate * wear)
            system chain = series(n * part)
            system both = operation {
              mode slow = part probability 0.5
              mode spare = standby(n * part) probability 0.5
            }
            """;

    private static Cli sweep(String options) {
        return Cli.on(MODEL, "sweep", (Object[]) options.split(" "));
    }

    @Test
    void severalParametersMakeAGrid() {
        JsonNode points = sweep("--vary n=1:3:3 --vary rate=0.1:10:3:log --format json")
                .json()
                .get("points");
        assertThat(points).hasSize(9);
        for (int i = 0; i < 9; i++) {
            int n = 1 + i / 3;
            double rate = n * Math.pow(10, i % 3 - 1);
            assertThat(points.get(i).at("/parameters/n").asInt()).isEqualTo(n);
            JsonNode indicators = points.get(i).get("indicators");
            assertClose(indicators.get("riskTime").asDouble(), -Math.log(0.95) / rate, "the risk time");
            assertClose(indicators.get("mean(2)").asDouble(), 0.5 / rate, "the mean");
            assertClose(indicators.get("sd(1)").asDouble(), 1 / rate, "the deviation");
        }
    }

    @Test
    void theSystemTheModeAndTheSettingsCarryOver() {
        JsonNode point = sweep(
                        "--system both --mode spare --set rate=4 --critical 2 --vary n=5 --of mean --format json")
                .json()
                .at("/points/0");
        assertClose(point.at("/indicators/mean").asDouble(), 5.0 / 8, "the mean");
    }

    @Test
    void anInvalidPointIsReported() {
        Cli run = sweep("--vary n=1:2:3 --of safety(0,1) --format csv");
        assertThat(run.result().lines())
                .hasSize(4)
                .startsWith("n,\"safety(0, 1)\",error", "1.0,1.0,")
                .anyMatch(line -> line.startsWith("1.5,,\"a count must be a whole number"));
        assertThat(run.err()).contains("warning: no result at n = 1.5");
        assertThat(sweep("--vary rate=-1,-2").refusal()).contains("invalid at every point", "must be 0 or more");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --vary wear=1:2:2                    | 1 | declare `param factor = 1`
            --vary rat=1:2:2                     | 1 | did you mean `rate`?
            --vary n=1,2 --of mean(3)            | 1 | u runs from 1 to 2
            --vary n=1:9:999 --vary rate=1:2:999 | 1 | points in a sweep
            --vary n=1:2                         | 2 | FROM:TO:COUNT
            --vary n=1:2:0.1                     | 2 | not the step
            --vary n=0:2:3:log                   | 2 | above 0
            --vary n=1 --vary n=2                | 2 | twice
            --vary n=1 --of mttf                 | 2 | is not an indicator
            """)
    void aWrongSweepIsRefused(String options, int status, String message) {
        Cli run = sweep(options);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(message);
    }

    @Test
    void theListenerHearsOfEveryPoint() {
        List<Double> heard = new ArrayList<>();
        Sweep sweep = Safeform.parse(MODEL)
                .system()
                .sweep(Map.of("n", new double[] {1, 2, 3, 4}), List.of("risk(1)"), heard::add);
        assertThat(heard).containsExactly(0.25, 0.5, 0.75, 1.0);
        assertClose(sweep.points().get(3).indicators().get(0), -Math.expm1(-4), "the risk");
    }

    @Test
    void aPictureIsDrawnForItsEnding(@TempDir Path folder) throws IOException {
        for (String name : List.of("a.svg", "a.png", "a.tex")) {
            Cli.on(MODEL, "sweep", "--vary", "n=1:4:4", "--vary", "rate=1,2", "-o", folder.resolve(name))
                    .result();
        }
        assertThat(Files.readString(folder.resolve("a.svg"))).contains("<svg", "riskTime", "rate = 2");
        assertThat(Files.readString(folder.resolve("a.tex"))).contains("\\addplot");
        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isGreaterThan(600);
    }
}
