package dev.safeform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.testing.Cli;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the random families do not reach: errors, names, tables, networks, modes and the other commands. */
class FamiliesTest {
    private static final String PARALLEL =
            "param n = 3  component E[i] = exponential(i)  system s = parallel(E[i] for i in 1..n)";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
        param l[i] = [2, 2] system s = series(exponential(l[i]) for i in 1..3)          | the index i is 3, but its list has 2 entries
        param l[k] = [2, 2] system s = exponential(sum(l[i] for i in 0..2))             | `l[0]` has no value
        param l[i] = [1, 2] system s = exponential(l)                                   | `l` takes 1 index, but has none
        param l = 1 system s = exponential(l[1])                                        | `l` takes no index
        param l[i] = i system s = exponential(l[1.5])                                   | an index must be a whole number
        system s = series(exponential(i) for i in 1..2.5)                               | the end of a range must be a whole number
        system s = series(exponential(i) for i in 1..0)                                 | must be at least 1, but is 0
        system s = series(exponential(i) for i in 1..1e9)                               | past the limit of 200,000
        system s = series(exponential(1) for u in 1..2)                                 | `u` is reserved
        system s = series(exponential(2 - i) for i in 1..3)                             | but is -1 (at i = 3)
        system s = series(exponential(i) for i = 1..3)                                  | a family is written like
        system s = exponential(i) for i in 1..3                                         | a family is written like
        system s = at_least(exponential(i) for i in 1..3)                               | begin with their m
        system s = parallel(exponential(i) for i in 1..2) sharing equal                 | needs identical exponential members
        system s = limit(series(parallel(3 * exponential(i)) for i in 1..4), both)      | no limit law is known
        param f[i] = column("a.csv", "x") system s = exponential(f[1])                  | cannot read a.csv
        param n system s = network(in -> exponential(i) -> out for i in 1..n)           | needs values for its sizes
        param n system s = parallel(exponential(1) for i in 1..n)                       | `n` has no value
        system s = operation { mode z = exponential(b) probability 0.5 for b in 1..2 }  | differ by their index
        """)
    void aFaultIsNamed(String model, String message) {
        assertThat(Cli.on(model, "simulate").refusal()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        param for = 2 param sum = 3 param column(x) = x param in = 1 component rows = exponential(for * sum * column(in)) system s = rows | 6
        param sum = 3 system s = exponential(sum * sum(i for i in 1..sum))                                                | 18
        system s = exponential(product(i for i in 1..3, 2) + sum(j for i in 1..3 for j in i..2))                          | 17
        param n = -1 system s = series(exponential(1), exponential(2) for i in 1..n)                                      | 1
        system s = series(series(exponential(i) for i in 1..i) for i in 1..3)                                             | 10
        system s = series(series(exponential(1), exponential(1 / (i - 1)) for j in 1..i - 1) for i in 1..3)               | 5
        param n = 2 shared component x[i] = exponential(i) system s = series(x[n], x[2], x[i] for i in 1..n)              | 3
        param n = 2 component x[i] = exponential(i) system s = network(in -> x[n], x[2] -> out)                           | 2
        component x[i] = exponential(i) system s = series(network(in -> x[i] -> out, in -> x[1] -> out) for i in 1..1)    | 1
        system s = operation { mode a = exponential(4) a -> a probability 1 mean 1 a -> a probability 0 mean 0 }          | 4
        """)
    void theSystemHasThisRate(String model, double rate) {
        Reference.assertClose(Safeform.parse(model).system().compile().safety(0.1, 1), Math.exp(-0.1 * rate), model);
    }

    @Test
    void aRoundedMixtureIsRescaledInEveryMember() {
        Model model = Safeform.parse(
                "param p[i] = [0.499, 0.5] system s = series(mixture(p[i] * exponential(1), p[i] * exponential(3)) for i in 1..2)");
        assertThat(model.warnings()).singleElement().asString().contains("at i = 1");
        Reference.assertClose(
                model.system().compile().safety(1, 1), Math.pow((Math.exp(-1) + Math.exp(-3)) / 2, 2), "S");
    }

    @Test
    void aRingWhoseUnitsAreNotSharedGetsAWarning() {
        assertThat(Cli.on(
                                "component x[i] = exponential(i) system s = series(parallel(x[i], x[mod(i, 3) + 1]) for i in 1..3)",
                                "check")
                        .err())
                .containsOnlyOnce("warning")
                .contains("declare it `shared`");
    }

    @Test
    void anEntryOfAListLooksLikeNoOtherParameter() {
        String latex = Safeform.parse(
                        "param lambda[i] param lambda_1 system s = parallel(exponential(lambda_1), exponential(lambda[1]))")
                .system()
                .formula()
                .toLatex();
        assertThat(latex).containsOnlyOnce("\\lambda_{1}").contains("\\mathrm{lambda\\_1}");
    }

    @Test
    void aFormulaThatWasWrittenOutSaysForWhichSize() {
        String model =
                "param n = 2 component x[i] = exponential(i) system s = network(in -> x[i] -> out for i in 1..n)";
        assertThat(Cli.on(model, "formula").result()).contains("holds for the given value of n only");
        assertThat(Cli.on(model, "export", "--to", "c", "--keep", "n").refusal())
                .contains("cannot keep `n`");
        assertThat(Cli.on(PARALLEL, "formula").result()).doesNotContain("only");
    }

    /** The means are 1, 7/6 and 73/60. */
    @Test
    void aSizeCanBeSweptAndSolvedFor() {
        SafetySystem system = Safeform.parse(PARALLEL).system();
        assertThat(system.solve("n", "mean(1) >= 1.2").value()).isEqualTo(3);
        assertThat(Cli.on(PARALLEL, "sweep", "--vary", "n=1,2,3").result()).contains("1.16667", "1.21667");
    }

    @Test
    void aLongFamilyIsDrawnByItsEnds() {
        String svg = new String(
                Safeform.parse(PARALLEL).with("n", 50).system().diagram(ImageFormat.SVG), StandardCharsets.UTF_8);
        assertThat(svg).contains(">E[1]<", ">E[2]<", ">47 more<", ">E[50]<").doesNotContain(">E[3]<");
    }

    private Path withTable(String system) throws IOException {
        Files.writeString(folder.resolve("parts.csv"), "Part,Rate\nRelay,1\nFuse,2\n");
        return Files.writeString(
                folder.resolve("m.safe"),
                "param own[i] = column(\"parts.csv\", \"rate\") param rate[k] = 2 * own[k] " + system);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        system s = series(exponential(rate[i]) for i in 1..2)                                                    | Fuse
        block pair(x) = exponential(x) system s = series(pair(rate[i]) for i in 1..2)                            | Fuse
        component a[i] = exponential(rate[i]) component b[i] = a[1] system s = series(a[i] for i in 1..2)        | a[Fuse]
        """)
    void aMemberIsNamedByItsRow(String system, String name) throws IOException {
        assertThat(Cli.run("importance", withTable(system), "--at", 1, "--format", "json")
                        .json()
                        .at("/units/0/name")
                        .asText())
                .isEqualTo(name);
    }

    @Test
    void theOutputNeverReplacesATable() throws IOException {
        Path model = withTable("system s = exponential(rate[1])");
        assertThat(Cli.run("analyze", model, "-o", folder.resolve("parts.csv")).err())
                .contains("names a table");
        assertThat(folder.resolve("parts.csv")).content().startsWith("Part,Rate");
    }
}
