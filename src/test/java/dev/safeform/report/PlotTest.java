package dev.safeform.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.safeform.ImageFormat;
import dev.safeform.Plot;
import dev.safeform.Safeform;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Fonts;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plots of curves. Their points are read from the pgfplots form, which holds true values. */
@ExtendWith(Fonts.class)
class PlotTest {
    private static final Pattern POINT = Pattern.compile(" \\(([-\\d.e]+),([-\\d.e]+)\\)");

    private static Cli plot(String model, String options) {
        return Cli.on(model, "plot", (Object[]) options.split(" "));
    }

    private static List<double[]> points(String model, String options) {
        return POINT.matcher(plot(model, options + " --format tex").result())
                .results()
                .map(found -> new double[] {Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))})
                .toList();
    }

    private static void assertFollows(String options, DoubleUnaryOperator expected) {
        List<double[]> points = points("states 0..2 critical 2 system s = rayleigh([1, 3])", options);
        assertThat(points).hasSizeGreaterThan(100);
        for (int i = 1; i < points.size(); i++) {
            double[] a = points.get(i - 1);
            double[] b = points.get(i);
            assertThat(b[1]).as(options).isCloseTo(expected.applyAsDouble(b[0]), within(1e-6));
            assertThat((a[1] + b[1]) / 2)
                    .as(options)
                    .isCloseTo(expected.applyAsDouble((a[0] + b[0]) / 2), within(1e-3));
        }
    }

    @Test
    void eachCurveFollowsItsFormulaAtAndBetweenItsPoints() {
        assertFollows("--state 1", t -> Math.exp(-t * t));
        assertFollows("--of distribution --state 1", t -> 1 - Math.exp(-t * t));
        assertFollows("--of probability --state 1", t -> Math.exp(-t * t) - Math.exp(-3 * t * t));
        assertFollows("--of risk", t -> 1 - Math.exp(-3 * t * t));
        assertFollows("--of density --state 2", t -> 6 * t * Math.exp(-3 * t * t));
        assertFollows("--of intensity --state 2 --from 1 --to 2", t -> 6 * t);
    }

    @Test
    void aNarrowPeakIsNotMissed() {
        String model = "system s = operation { mode a = exponential(1e-3) probability 0.99 "
                + "mode b = weibull(shape = 50000, scale = 1234) probability 0.01 }";
        double highest = points(model, "--of density").stream()
                .mapToDouble(point -> point[1])
                .max()
                .orElseThrow();
        // Weibull's density peaks at β/(η·e) for a large shape.
        assertThat(highest).isCloseTo(0.01 * 50000 / 1234 / Math.E, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "fast,linear",
        "narrow,linear",
        "own_formula,linear",
        "two_scales,log",
        "heavy_tail,log",
        "infant_mortality,log"
    })
    void theRangeShowsTheWholeCurve(String system, String scale) throws IOException {
        String model = Files.readString(Models.TIME_SCALES);
        List<double[]> points = points(model, system);
        assertThat(points.get(0)[1]).isGreaterThan(0.999);
        assertThat(points.get(points.size() - 1)[1]).isLessThan(0.001);
        assertThat(plot(model, system + " --format tex").result()).contains("xmode=" + scale);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exponential(0)",
                "survival(0)",
                "survival(0.9)",
                "weibull(shape = 0.8, scale = 1)",
                "exponential(1e290)",
                "exponential(1e-290)",
                "survival(max(0, 1 - t))"
            })
    void flatAndInfiniteCurvesStillGiveAFigure(String lifetime) {
        for (String shown : List.of("safety", "risk --log", "density --log", "intensity")) {
            Cli run = plot("system s = " + lifetime, "--format svg --of " + shown);
            assertThat(run.result()).doesNotContain("NaN", "Infinity");
            assertThat(Svg.texts(run)).as(shown).hasSizeGreaterThan(6).contains("time t");
        }
    }

    @Test
    void theRiskIsMarkedWithTheReferenceTimes() {
        assertThat(Svg.texts(Cli.run("plot", Models.ELEVATOR, "--of", "risk", "--format", "svg")))
                .contains("τ = 2.632", "δ = 0.05", "time t [year]", "risk r(t)");
        assertThat(Svg.texts(
                        Cli.run("plot", Models.ELEVATOR, "elevator", "independent", "--of", "risk", "--format", "svg")))
                .contains("elevator, τ = 2.632", "independent, τ = 7.572");
    }

    @Test
    void aSmallRiskGetsALogarithmicAxis() {
        String model = "risk 1e-12 system s = exponential(1e-9)";
        assertThat(Svg.texts(plot(model, "--of risk --format svg"))).contains("τ = 0.001", "10⁻¹²");
        assertThat(plot(model, "--of risk --no-log --format tex").result()).contains("ymode=linear");
    }

    @Test
    void curvesDifferByDash() {
        Stream<String> dashes = Pattern.compile("stroke-dasharray=\"[^\"]+\"")
                .matcher(plot("states 0..5 system s = exponential(u)", "--format svg")
                        .result())
                .results()
                .map(found -> found.group());
        assertThat(dashes.distinct()).as("besides the solid one").hasSize(4);
    }

    @Test
    void aTitleStaysText() {
        assertThat(String.join(" ", Svg.texts(plot(Models.AWKWARD, "--format svg"))))
                .contains(Models.TITLE, "[</svg><b>h_1]");
    }

    @Test
    void theApiDrawsAPng() throws IOException {
        Plot plot = Safeform.load(Models.ELEVATOR).system().plot(Plot.Of.SAFETY).states(1, 2);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(plot.draw(ImageFormat.PNG)));
        assertThat(image.getWidth()).isEqualTo(1920);
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        assertThat(Arrays.stream(pixels).distinct())
                .contains(0xFF0072B2, 0xFFD55E00)
                .doesNotContain(0xFF009E73);
        assertThatIllegalArgumentException().isThrownBy(() -> plot.between(2, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "--of risk, 2, '.svg, .png or .tex'",
        "--format svg --of colour, 2, --of takes",
        "--format svg --from 2 --to 1, 2, later than",
        "--format svg --of risk --state 1, 2, --critical",
        "--format svg --of structure --log, 2, one system",
        "--format svg --state 0, 1, from 1 to 1",
        "--format svg --from 0 --log-time, 1, cannot start at 0",
        "--format svg nobody, 1, no system is named"
    })
    void aWrongRequestIsExplained(String options, int status, String words) {
        Cli run = plot("system s = exponential(1)", options);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains(words);
    }
}
