package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options, exit statuses and output. */
class CommandLineTest {
    private static final String ELEVATOR = "formulas/rope-elevator.safe";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze",
                "eval",
                "formula",
                "catalogue",
                "compare",
                "export",
                "plot",
                "report",
                "importance",
                "sweep",
                "solve",
                "simulate",
                "check"
            })
    void helpShowsAnExample(String command) {
        assertThat(Cli.run("--help").result()).contains(command);
        assertThat(Cli.run(command, "--help").result()).contains("Example", "safeform " + command, "--set");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyse M",
                "analyze",
                "analyze M --bogus",
                "analyze M extra",
                "analyze M --format xml",
                "analyze M --set k",
                "eval M --at -1",
                "eval M --at x",
                "eval M --grid 0:1",
                "eval M --grid 0:1:5 --at 1",
                "eval M --format latex",
                "formula M --of age",
                "formula M --digits 0",
                "check M --encoding none"
            })
    void aWrongCommandLineExitsWithTwo(String line) {
        Cli run = Cli.run((Object[]) line.replace("M", ELEVATOR).split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).startsWith("error: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            analyze M --set lamda=1 | did you mean `lambda`
            analyze M --set k=2.5 | 2.5
            analyze M --set k= | expected a value
            analyze M --set lambda=0,5 | did you mean 0.5
            analyze M --set lambda=[1,2] | need 3
            analyze M --system elevater | did you mean `elevator`
            analyze M --mode a | not an operation
            analyze M --critical 4 | from 1 to 3
            analyze M --risk 0,5 | did you mean 0.5
            formula M --state 4 | from 1 to 3
            eval M --modes | transitions
            analyze nothing.safe | no such file
            analyze formulas | folder
            analyze M -o no/such/folder.txt | does not exist
            """)
    void aWrongValueExitsWithOne(String line, String cause) {
        assertThat(Cli.run((Object[]) line.replace("M", ELEVATOR).split(" ")).refusal())
                .contains(cause);
    }

    @Test
    void optionsChangeTheModel() {
        JsonNode result = Cli.run(
                        "analyze",
                        ELEVATOR,
                        "--set",
                        "k=1",
                        "--set",
                        "l=1",
                        "--set",
                        "lambda(u)=0.15*u",
                        "--critical",
                        3,
                        "--risk",
                        "1/2",
                        "--format",
                        "json")
                .json();
        Reference.assertClose(result.get("riskTime").asDouble(), Math.log(2) / 0.45, "the risk time");
        assertThat(result.at("/states/1/formula").asText()).isEqualTo("exp(−0.3·t)");
    }

    @Test
    void aTimeThatLooksLikeADecimalCommaGetsAWarning() {
        Cli run = Cli.run("eval", ELEVATOR, "--at", "0,5", "--format", "csv");
        assertThat(run.err()).contains("warning", "0.5");
        assertThat(run.result().lines()).hasSize(7);
    }

    @Test
    void jsonSpellsInfinityAndMissingValues() {
        JsonNode state = Cli.on("states 0..2 system s = survival(0.9)", "analyze", "--format", "json")
                .json()
                .at("/states/0");
        assertThat(state.get("mean").toString()).isEqualTo("\"Infinity\"");
        assertThat(state.get("meanInState").isNull()).isTrue();
    }

    @Test
    void csvTextCannotBecomeAFormula() {
        assertThat(Cli.on("title \"=1+1, x\" time \"@a\" system s = exponential(1)", "analyze", "--format", "csv")
                        .result())
                .endsWith(",\"'=1+1, x\",s,'@a\n");
    }

    @Test
    void aFailedRunKeepsTheOldFileAndTheModelIsNeverOverwritten() throws IOException {
        Path file = Files.writeString(folder.resolve("model.safe"), "system s = exponential(1)");
        Cli.on("system s = nothing", "analyze", "-o", file).refusal();
        assertThat(Cli.run("analyze", file, "-o", file).status()).isEqualTo(2);
        assertThat(file).hasContent("system s = exponential(1)");
        assertThat(Cli.run("eval", ELEVATOR, "-o", file).result()).isEmpty();
        assertThat(file).content(StandardCharsets.UTF_8).contains("Ship-rope");
        assertThat(folder.toFile().list()).containsExactly("model.safe");
    }

    @Test
    void outputIsTheSameInEveryLocale() {
        String expected = Cli.run("analyze", ELEVATOR).result();
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Cli.run("analyze", ELEVATOR, "--format", "text").result())
                        .isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(before);
        }
    }
}
