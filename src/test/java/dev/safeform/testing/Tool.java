package dev.safeform.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real outside program. Where it is missing a test is skipped and says so; under CI=true it fails. */
public record Tool(List<String> command) {
    private static final Map<List<Object>, Optional<Tool>> FOUND = new ConcurrentHashMap<>();
    private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

    /** What a run printed, on both streams, and its exit status. */
    public record Outcome(int status, String output) {}

    /** The program of this name, if running it with the probe's arguments succeeds. */
    public static Tool require(String name, String... probe) {
        return first(name + " " + String.join(" ", probe), List.of(name), List.of(probe));
    }

    /** A Python that has the module: the one on the PATH, or else the system's. */
    public static Tool python(String module) {
        return first(
                "python3 with " + module, List.of("python3", "/usr/bin/python3"), List.of("-c", "import " + module));
    }

    private static Tool first(String wanted, List<String> candidates, List<String> probe) {
        Optional<Tool> found = FOUND.computeIfAbsent(
                List.of(candidates, probe),
                key -> candidates.stream()
                        .map(name -> new Tool(List.of(name)))
                        .filter(tool -> tool.attempt(Path.of("."), probe.toArray()).status == 0)
                        .findFirst());
        return found.orElseGet(() -> missing(wanted));
    }

    /** Skips the test for want of something, or fails it under CI. */
    public static <T> T missing(String wanted) {
        assertThat(System.getenv("CI"))
                .as("%s is missing, and under CI no test may be skipped", wanted)
                .isNotEqualTo("true");
        String test = StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .filter(name -> name.matches("dev\\.safeform\\..*(Test|IT)"))
                        .findFirst()
                        .orElse("a test"));
        if (REPORTED.add(test + wanted)) {
            System.out.println("SKIPPED: " + test + " needs " + wanted);
        }
        return abort(wanted + " is missing");
    }

    /** The output of a run that must succeed. */
    public String run(Path folder, Object... args) {
        Outcome outcome = attempt(folder, args);
        assertThat(outcome.status)
                .as("%s printed:%n%s", command, outcome.output)
                .isZero();
        return outcome.output;
    }

    public Outcome attempt(Path folder, Object... args) {
        try {
            Path log = Files.createTempFile("safeform", ".log");
            try {
                Process process = new ProcessBuilder(Stream.concat(
                                        command.stream(), Arrays.stream(args).map(Object::toString))
                                .toList())
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                process.getOutputStream().close();
                if (!process.waitFor(10, TimeUnit.MINUTES)) {
                    process.destroyForcibly();
                    throw new AssertionError(command + " hangs");
                }
                return new Outcome(process.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            } finally {
                Files.delete(log);
            }
        } catch (IOException | InterruptedException failure) {
            return new Outcome(-1, failure.toString());
        }
    }
}
