package dev.safeform.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.safeform.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command line, inside the test's own JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        return withInput(new byte[0], args);
    }

    /** Runs a command on a model given as text, through standard input. */
    public static Cli on(String model, String command, Object... options) {
        return withInput(
                model.getBytes(StandardCharsets.UTF_8),
                Stream.concat(Stream.of(command, "-"), Arrays.stream(options)).toArray());
    }

    public static Cli withInput(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                Arrays.stream(args).map(Object::toString).toArray(String[]::new),
                new ByteArrayInputStream(input),
                out,
                err);
        return new Cli(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The output of a run that must have succeeded. */
    public String result() {
        assertThat(status).as(err).isZero();
        return out;
    }

    public JsonNode json() {
        result();
        return verdict();
    }

    /** The JSON of a run that may end with status 1, as for a false claim. */
    public JsonNode verdict() {
        assertThat(out).as(err).isNotEmpty();
        try {
            return new ObjectMapper().readTree(out);
        } catch (IOException notJson) {
            throw new AssertionError("not JSON: " + out, notJson);
        }
    }

    /** The message of a run that must have been refused cleanly. */
    public String refusal() {
        assertThat(status).as(out + err).isEqualTo(1);
        assertThat(out).isEmpty();
        assertThat(err).doesNotContain("\tat ", "safeform itself failed");
        return err;
    }
}
