package dev.safeform.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A system in test-data/ with its right values, which come from a separate implementation in mpmath. */
public record Reference(Path model, String name, JsonNode values) {
    public static final double TOLERANCE = 1e-9;

    public static List<Reference> all() {
        List<Reference> all = new ArrayList<>();
        for (Path model : models(Path.of("test-data"))) {
            Path values = Path.of(model.toString().replace(".safe", ".json"));
            try {
                if (Files.exists(values)) {
                    new ObjectMapper()
                            .readTree(values.toFile())
                            .properties()
                            .forEach(system -> all.add(new Reference(model, system.getKey(), system.getValue())));
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        return all;
    }

    /** The model files below a folder. */
    public static List<Path> models(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".safe"))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public SafetySystem system() {
        return Safeform.load(model).system(name);
    }

    /** Each has t and u, and some of safety, distribution, density and intensity. */
    public List<JsonNode> points() {
        List<JsonNode> points = new ArrayList<>();
        values.get("points").forEach(points::add);
        return points;
    }

    /** Asserts agreement to nine digits. */
    public static void assertClose(double actual, double expected, Object what) {
        if (actual != expected && !(Double.isNaN(actual) && Double.isNaN(expected))) {
            assertThat(Math.abs(actual - expected))
                    .as("%s is %s, should be %s", what, actual, expected)
                    .isLessThanOrEqualTo(Double.isFinite(expected) ? TOLERANCE * Math.abs(expected) : 0);
        }
    }

    @Override
    public String toString() {
        return model.getFileName() + ":" + name;
    }
}
