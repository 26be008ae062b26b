package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save and paste them, and wrong ones. */
class InputTest {
    private static final String CLEAN = """
            title "Łódź"
            states 0..2
            param żar(u) = [0.5, 1e-3 * 700]
            component łoże = exponential(żar(u))   # uwaga: zużycie
            system s = at_least(2, 3 * łoże, exponential(3 - 1))
            """;

    private static String result(byte[] bytes, Object... options) {
        return Cli.withInput(
                        bytes,
                        Stream.concat(Stream.of("eval", "-", "--at", "1"), Arrays.stream(options))
                                .toArray())
                .result();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static List<byte[]> variants() {
        return List.of(
                utf8("\uFEFF" + CLEAN),
                CLEAN.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE),
                CLEAN.getBytes(StandardCharsets.UTF_16LE),
                CLEAN.getBytes(StandardCharsets.UTF_16BE),
                utf8(CLEAN.replace("\n", "\r\n")),
                utf8(CLEAN.replace('\n', '\r')),
                utf8(CLEAN.replace(' ', '\t')),
                utf8(CLEAN.strip()),
                utf8(CLEAN.replace("]", ",]").replace("1))", "1),)")),
                utf8(CLEAN.replace(' ', '\u00A0')),
                utf8(CLEAN.replace("e", "e\u200B")),
                utf8(CLEAN.replace('*', '×')),
                utf8(CLEAN.replace('*', '·').replace('-', '−')),
                utf8(CLEAN.replace("\"Łódź\"", "“Łódź”")),
                utf8(CLEAN.replace("param", "PARAM")
                        .replace("exponential", "Exponential")
                        .replace("at_least", "AT_LEAST")
                        .replace("states", "States")),
                utf8(Normalizer.normalize(CLEAN, Normalizer.Form.NFD)),
                utf8(CLEAN.replace("0.5", ".5").replace("1e-3", "1E-3")));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void aSavedOrPastedFileGivesTheSameResult(byte[] variant) {
        assertThat(result(variant)).isEqualTo(result(utf8(CLEAN))).contains("Łódź");
    }

    @Test
    void aLegacyCodePageIsReadOnlyWhereItCannotMatter() {
        Charset legacy = Charset.forName("windows-1250");
        assertThat(result("system s = exponential(1) # zużycie".getBytes(legacy)))
                .contains("0.367879");
        assertThat(Cli.withInput(CLEAN.getBytes(legacy), "check", "-").refusal())
                .contains("stdin:1:8", "--encoding");
        assertThat(result(CLEAN.getBytes(legacy), "--encoding", "windows-1250")).isEqualTo(result(utf8(CLEAN)));
    }

    @Test
    void theLanguagesWordsMayBeNames() {
        String model =
                "param gamma = 2 param time = 3 param mean = 4 param E = 1 param N = 2 component system = exponential(mean = mean) block mode = series(N * system) system risk = series(mode, exponential(gamma + time + E))";
        Reference.assertClose(Safeform.parse(model).system().analyze().mean(1), 1 / 6.5, "the mean");
    }

    @Test
    void powersGroupToTheRightAndBindTighterThanMinus() {
        Reference.assertClose(
                Safeform.parse("system s = exponential(2^3^2 + -2^2 - 2^-1 * 16)")
                        .system()
                        .analyze()
                        .mean(1),
                1 / 500.0,
                "the mean");
    }

    @Test
    void anErrorShowsItsPlaceAndAMend() {
        assertThat(Cli.on("component pump = exponential(1)\nsystem skid = parallel(2 * pmup)", "check")
                        .refusal())
                .isEqualTo("""
                stdin:2:28: error: no component or block is named `pmup`
                  2 | system skid = parallel(2 * pmup)
                    |                            ^^^^ did you mean `pump`?
                """);
    }

    @Test
    void oneRunReportsEveryErrorAndNoEchoOfOne() {
        ModelException thrown = catchThrowableOfType(ModelException.class, () -> Safeform.parse("""
                risk 2
                param broken = (1 +
                component a = exponential(-1)
                component b = exponential(broken)
                system s = series(a, b, nothing, 1.5 * a)
                block unused(x) = series(exponential(y))
                """));
        assertThat(thrown.diagnostics()).extracting(Diagnostic::line).containsExactly(1, 2, 3, 5, 5, 6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~~ | empty
            param a = 1 | no system
            states 0..2 system s = exponential([0,1, 0,2]) | did you mean 0.1
            param a = 0,5 system s = exponential(a) | did you mean 0.5
            risk 0,05 system s = exponential(1) | did you mean 0.05
            system s = weibull(shape = 1,5, scale = 2) | did you mean 1.5
            system s = exponential(1, shape = 2) | no argument named `shape`
            system s = series(exponential(1), switch = 0.9) | no argument named `switch`
            system s = parallel(2 * exponential(1)) sharing equal(q = 1) | no argument named `q`
            system s = exponential(rate = 1, mean = 1) | either
            system s = exponential(1 / 0) | divided by 0
            system s = exponential(log(-1)) | not a real number
            system s = exponential(t) | time
            system s = erlang(2.5, 1) | 2.5
            system s = series() | at least 1
            system s = series(0 * exponential(1)) | at least 1
            system s = series(exponential(1) * 3) | a count goes first
            system s = 3 * exponential(1) | series(3 * part)
            system s = survival(1.5) | between 0 and 1
            system s = survival(1 - t) | max(0
            system s = survival(exp(-t) * (1 + 0.5 * t^2 * exp(-(t - 3)^2))) | cannot rise
            states 0..2 system s = weibull(shape = 2, scale = [1, 2]) | outlast
            states 0..3 param a = [1, 2] system s = exponential(a) | need 3
            states 1..3 system s = exponential(1) | from 0
            param u = 1 system s = exponential(1) | reserved
            param a = b param b = a system s = exponential(a) | cycle
            param a = 1 as "\\input{x}" system s = exponential(a) | cannot hold
            sytem s = exponential(1) | did you mean `system`
            system s = exponential(1 | not closed
            title "open | close the quotation
            system o = operation { mode a = exponential(1) } system s = series(o) | cannot be a member
            system s = operation { mode a = exponential(1) mode b = exponential(1) a -> a probability 1 mean 1 b -> b probability 1 mean 1 } | {a} and {b}
            shared component a = exponential(1) system s = standby(2 * a) | cannot be inside a standby
            system s = network(in -> exponential(1)) | no path
            states 0..2 system s = series(4 * exponential(1)) sharing local(q = 1 - 0.4 * d) | at d = 3
            """)
    void aWrongModelIsRefusedWithItsCause(String model, String cause) {
        assertThat(Cli.on(model, "analyze").refusal()).contains("stdin:1:", cause);
    }

    @Test
    void aListForQMayLeaveOutTheBestState() {
        Evaluator inline = Safeform.parse(
                        "states 0..3 system s = series(2 * exponential(u)) sharing local(q = [0.5, 0.6, 0.1])")
                .system()
                .compile();
        Evaluator named = Safeform.parse(
                        "states 0..3 param q(u) = [0.5, 0.6] system s = series(2 * exponential(u)) sharing local(q = q)")
                .system()
                .compile();
        // exp(−6) + (1 − exp(−2))·exp(−2 − 2/0.6)
        Reference.assertClose(named.safety(1, 2), Math.exp(-6) - Math.expm1(-2) * Math.exp(-2 - 2 / 0.6), "S");
        assertThat(inline.safety(1, 2)).isEqualTo(named.safety(1, 2));
    }

    @Test
    void aDeclaredNameThatQOrANetworkHidesGetsAWarning() {
        assertThat(Cli.on(
                                "states 0..2 param d = 5 system s = series(2 * exponential(u)) sharing local(q = 1 - 0.1 / d)",
                                "check")
                        .err())
                .contains("warning: inside q, `d`");
        assertThat(Cli.on("component in = exponential(1) system s = network(in -> exponential(2) -> out)", "check")
                        .err())
                .contains("warning: inside a network, `in`");
    }
}
