package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.cli.Main;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import dev.safeform.testing.Tool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a JVM of its own can show: memory, the classes that load or are missing, and a closed pipe. */
class ProcessTest {
    @TempDir
    Path folder;

    private static List<String> java(String... options) {
        return java(Main.class, jar -> true, options);
    }

    /** The command that starts a class, with those entries of the class path that are kept. */
    static List<String> java(Class<?> main, Predicate<String> kept, String... options) {
        String path = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(kept)
                .collect(Collectors.joining(File.pathSeparator));
        return Stream.of(
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC"),
                        List.of(options),
                        List.of("-cp", path, main.getName()))
                .flatMap(List::stream)
                .toList();
    }

    private static String doubling(String first, String step) {
        return first
                + IntStream.range(0, 60)
                        .mapToObj(
                                i -> "\n" + step.replace("NEXT", "b" + (i + 1)).replace("LAST", "b" + i))
                        .collect(Collectors.joining());
    }

    static Stream<List<String>> pastALimit() {
        return Stream.of(
                List.of("#".repeat(3_000_000), "bytes in a model file"),
                List.of(
                        "system s = exponential(" + "(".repeat(100_000) + "1" + ")".repeat(100_000) + ")",
                        "levels of brackets"),
                List.of("system s = exponential(" + "-".repeat(100_000) + "1)", "levels of brackets"),
                List.of("system s = exponential(1e999999999999)", "decimal exponent"),
                List.of("system s = exponential(9^9^9)", "outside the range"),
                List.of("system s = series(1e16 * exponential(1))", "as a count"),
                List.of("states 0..1000000 system s = exponential(1)", "best state"),
                List.of(
                        doubling("param b0 = 3", "param NEXT = LAST * LAST") + " system s = exponential(b60)",
                        "outside the range"),
                List.of(
                        doubling(
                                        "block b0(x) = exponential(x)",
                                        "block NEXT(x) = parallel(LAST(2 * x), LAST(2 * x + 1))")
                                + " system s = b60(1)",
                        "blocks with different arguments"),
                List.of(
                        doubling(
                                        "shared component p = exponential(1) block b0 = series(p, exponential(1))",
                                        "block NEXT = parallel(1 * LAST, 1 * LAST)")
                                + " system s = b60",
                        "units joined"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("pastALimit")
    void aModelPastALimitIsRefusedInASmallHeap(List<String> modelAndCause) throws IOException {
        Files.writeString(folder.resolve("m.safe"), modelAndCause.get(0));
        Tool.Outcome outcome = new Tool(java("-Xmx96m")).attempt(folder, "eval", "m.safe", "--at", 1);
        assertThat(outcome.output())
                .contains(modelAndCause.get(1))
                .doesNotContain("\tat ")
                .hasSizeLessThan(5000);
        assertThat(outcome.status()).isEqualTo(1);
    }

    @Test
    void tooManyGridPointsAreRefused() {
        assertThat(Cli.on("system s = exponential(1)", "eval", "--grid", "0:1:1e12")
                        .refusal())
                .contains("points in a grid");
    }

    @Test
    void blocksThatDoubleSixtyTimesAreComputed() {
        String series =
                doubling("block b0 = exponential(1)", "block NEXT = series(1 * LAST, 1 * LAST)") + " system s = b60";
        Reference.assertClose(
                Cli.on(series, "analyze", "--format", "json")
                        .json()
                        .at("/states/0/mean")
                        .asDouble(),
                Math.pow(2, -60),
                "the mean");
        String parallel =
                doubling("block b0 = exponential(1)", "block NEXT = parallel(1 * LAST, 1 * LAST)") + " system s = b60";
        Reference.assertClose(
                Cli.on(parallel, "analyze", "--format", "json")
                        .json()
                        .at("/states/0/mean")
                        .asDouble(),
                60 * Math.log(2) + 0.5772156649015329,
                "the mean");
        assertThat(Cli.on(parallel, "formula", "--form", "expanded").refusal()).contains("compact");
        assertThat(Cli.on(parallel, "formula", "--of", "variance").result()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"eval", "check"})
    void numbersNeverWaitForSymja(String command) {
        assertThat(new Tool(java("-verbose:class")).run(Path.of("."), command, "formulas/grain-conveyors.safe"))
                .contains("dev.safeform.Model")
                .doesNotContain("org.matheclipse", "org.jfree");
    }

    @ParameterizedTest
    @CsvSource({"antlr4-runtime, check, org/antlr", "matheclipse-core, formula, org/matheclipse"})
    void aMissingJarIsNamed(String missing, String command, String named) {
        Tool.Outcome outcome = new Tool(java(Main.class, jar -> !jar.contains(missing)))
                .attempt(Path.of("."), command, "formulas/rope-elevator.safe");
        assertThat(outcome.output())
                .startsWith("error: a library")
                .contains(named)
                .doesNotContain("\tat ");
        assertThat(outcome.status()).isEqualTo(1);
    }

    @Test
    void aClosedPipeEndsQuietly() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Stream.concat(
                                java().stream(),
                                Stream.of(
                                        "eval",
                                        "formulas/rope-elevator.safe",
                                        "--grid",
                                        "0:5:20000",
                                        "--format",
                                        "csv"))
                        .toList())
                .start();
        process.getInputStream().close();
        assertThat(process.getErrorStream().readAllBytes()).isEmpty();
        assertThat(process.waitFor()).isZero();
    }
}
