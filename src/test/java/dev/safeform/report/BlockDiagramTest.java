package dev.safeform.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.ImageFormat;
import dev.safeform.Safeform;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Fonts;
import dev.safeform.testing.Reference;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Block diagrams, read from their SVG. */
@ExtendWith(Fonts.class)
class BlockDiagramTest {
    private static final Pattern UNIT = Pattern.compile(
            "<rect x=\"(.+?)\" y=\"(.+?)\" width=\"(.+?)\" height=\"(.+?)\" rx=\"\\d+\" fill=\"#eaf3fa\"");

    private static List<String> texts(String model) {
        return Svg.texts(Cli.on(model, "plot", "--of", "structure", "--format", "svg"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            series(1000000 * a)                                  | × 1000000 in series
            parallel(k * a)                                      | × k = 7 in parallel
            series(n * a)                                        | × n in series
            at_least(2, k * a, b)                                | at least 2 of 8
            at_least(2, n * a)                                   | at least 2 of n
            consecutive(2, 5 * a)                                | consecutive 2 out of 5: F
            parallel(3 * a) sharing equal(c = 0.9)               | equal load sharing, c = 0.9
            series(3 * a) sharing local(q = 0.5)                 | local load sharing
            standby(a, 2 * b, switch = 0.95)                     | a switch works with probability 0.95
            network(in -> a -> out, in -> b -> out, a <-> b)     | network
            parallel(2 * series(power, a))                       | shared unit
            limit(series(9 * parallel(9 * a)), growing = both)   | limit law for many subsystems and components
            """)
    void eachStructureIsLabelledAndDrawsItsUnitOnce(String structure, String label) {
        List<String> texts = texts("param k = 7 param n component a = exponential(1) component b = rayleigh(2) "
                + "shared component power = exponential(3) system s = " + structure);
        assertThat(texts).contains(label).containsOnlyOnce("a");
    }

    @Test
    void anOperationShowsItsSharesAndTransitions() {
        // The shares are 34/64, 7/64 and 23/64.
        assertThat(Svg.texts(Cli.run("plot", Models.CONVEYORS, "--of", "structure", "--format", "svg")))
                .contains("mode reduced, share 0.1094", "mode minimal, share 0.3594", "4/9", "5/9", "× 240 in series");
    }

    @Test
    void aBlockThatDoublesSixtyTimesIsCutShortAndSaysSo() {
        assertThat(texts(Models.DOUBLING))
                .hasSizeLessThan(300)
                .last()
                .asString()
                .startsWith("Not drawn");
    }

    @Test
    void membersThatAreLeftOutAreCounted() {
        assertThat(texts("system s = series(" + "2 * exponential(1), ".repeat(99) + "exponential(2))"))
                .contains("169 more");
    }

    @Test
    void noUnitsOverlapInAnyReferenceSystem() {
        for (Reference reference : Reference.all()) {
            String svg = new String(reference.system().diagram(ImageFormat.SVG), StandardCharsets.UTF_8);
            List<Rectangle2D> units = new ArrayList<>();
            UNIT.matcher(svg).results().forEach(found -> {
                Rectangle2D unit = new Rectangle2D.Double(
                        Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2)),
                        Double.parseDouble(found.group(3)), Double.parseDouble(found.group(4)));
                assertThat(units).as("%s", reference).noneMatch(unit::intersects);
                units.add(unit);
            });
            assertThat(units.isEmpty())
                    .as("%s", reference)
                    .isEqualTo(reference.name().startsWith("bridge"));
        }
    }

    @Test
    void thePngHasThreePixelsToEachOfTheSvg() throws IOException {
        var system = Safeform.load(Models.ELEVATOR).system();
        int width = ImageIO.read(new ByteArrayInputStream(system.diagram(ImageFormat.PNG)))
                .getWidth();
        assertThat(new String(system.diagram(ImageFormat.SVG), StandardCharsets.UTF_8))
                .contains("viewBox=\"0 0 " + width / 3 + " ");
    }
}
