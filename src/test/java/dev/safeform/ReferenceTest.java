package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every model in test-data/ through the command line. */
class ReferenceTest {
    static List<Reference> systems() {
        return Reference.all();
    }

    static List<Path> wrongModels() {
        return Reference.models(Path.of("test-data/errors"));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void givesTheReferenceValues(Reference reference) {
        compare(reference.values().get("analyze"), run(reference, "analyze"), "analyze", 0);
        Map<String, JsonNode> points = new HashMap<>();
        run(reference, "eval", "--at", times(reference.values().get("points")))
                .get("points")
                .forEach(point -> points.put(place(point), point));
        reference.points().forEach(point -> compare(point, points.get(place(point)), place(point), 0));
        JsonNode modes = reference.values().get("modeProbabilities");
        if (modes != null) {
            compare(
                    modes,
                    run(reference, "eval", "--modes", "--at", times(modes)).get("modeProbabilities"),
                    "modes",
                    1e-6);
        }
    }

    /** The line marked {@code # error: WORD} is the one reported, and the message holds the word. */
    @ParameterizedTest
    @MethodSource("wrongModels")
    void refusesAtTheMarkedLine(Path model) throws IOException {
        List<String> lines = Files.readAllLines(model);
        int marked = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).contains("# error:"))
                .findFirst()
                .orElseThrow();
        String message = Cli.run("analyze", model).refusal();
        assertThat(message).contains(model + ":" + (marked + 1) + ":");
        assertThat(message.replaceAll("(?m)^\\s*\\d+ \\|.*$|^\\S*\\.safe:\\d+:\\d+:", ""))
                .containsIgnoringCase(lines.get(marked).split("# error:")[1].strip());
    }

    private static JsonNode run(Reference reference, String command, Object... options) {
        return Cli.run(Stream.concat(
                                Stream.of(command, reference.model(), "--system", reference.name(), "--format", "json"),
                                Arrays.stream(options))
                        .toArray())
                .json();
    }

    private static String times(JsonNode rows) {
        return rows.findValues("t").stream().map(JsonNode::asText).distinct().collect(Collectors.joining(","));
    }

    private static String place(JsonNode point) {
        return "t = " + point.get("t").asDouble() + ", u = " + point.get("u").asInt();
    }

    private static void compare(JsonNode want, JsonNode got, String path, double absolute) {
        assertThat(got).as(path).isNotNull();
        if (want.isObject()) {
            // A difference of two means is right to nine digits of the means.
            want.properties()
                    .forEach(field -> compare(
                            field.getValue(),
                            got.get(field.getKey()),
                            path + "." + field.getKey(),
                            field.getKey().equals("meanInState")
                                    ? Reference.TOLERANCE * want.get("mean").asDouble()
                                    : absolute));
        } else if (want.isArray()) {
            assertThat(got).as(path).hasSameSizeAs(want);
            IntStream.range(0, want.size())
                    .forEach(i -> compare(want.get(i), got.get(i), path + "[" + i + "]", absolute));
        } else if (want.isNumber() && got.isNumber()) {
            assertThat(got.asDouble())
                    .as(path)
                    .isCloseTo(want.asDouble(), within(Reference.TOLERANCE * Math.abs(want.asDouble()) + absolute));
        } else {
            assertThat(got.toString()).as(path).isEqualTo(want.toString());
        }
    }
}
