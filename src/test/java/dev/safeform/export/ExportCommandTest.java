package dev.safeform.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.testing.Cli;
import dev.safeform.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
    private static final String PUMPS = """
            title "Two pumps"
            states 0..2
            param lambda(u) = [0.1, 0.2]
            param n = 2
            system pumps = parallel(n * exponential(lambda))
            """;

    @TempDir
    Path folder;

    @Test
    void namesTheModelAndCarriesOnlyWhatItNeeds() {
        assertThat(Cli.on(PUMPS, "export", "--to", "c", "--keep", "n").result())
                .contains("Two pumps", "lambda(u) = [0.1, 0.2]", "double pumps_safety(double t, int u, double n)")
                .doesNotContain("gamma", "integrate", "solve");
    }

    @Test
    void pythonTakesArraysAndKeywords() {
        Cli.on(PUMPS, "export", "--keep", "lambda(u),n", "-o", folder.resolve("pumps.py"))
                .result();
        String script = """
                import numpy as np, pumps
                t = np.array([[0, 1], [2, 3]])
                got = pumps.risk(t, lambda_=np.array([0.5, 0.7]), n=3)
                print(got.shape, np.allclose(got, (1 - np.exp(-0.5 * t)) ** 3, rtol=1e-12, atol=0))
                print(pumps.safety([0], 2, [0.5, 0.7], 3))
                try:
                    pumps.safety(1, 1, 0.5, 3)
                except ValueError as error:
                    print(error)
                """;
        assertThat(Tool.python("numpy").run(folder, "-c", script).lines())
                .containsExactly("(2, 2) True", "[1.0]", "lambda_ needs one number for each state u = 1..2");
    }

    /** A million points may not cost a line of Python each, in any routine but the integral. */
    @Test
    void numpyBroadcastsAndHasNoLoopOverPoints() {
        Cli.on(PUMPS, "export", "--to", "numpy", "--keep", "lambda,n", "-o", folder.resolve("pumps.py"))
                .result();
        Cli.on("""
        param r
        component a = exponential(r)
        system s = series(at_least(40, 60 * a), at_least(30, 60 * a, 9 * rayleigh(r)), consecutive(2, 99 * a),
          standby(a, exponential(2 * r)), gamma(2000.5, 3000 * r))
        """, "export", "--to", "numpy", "--keep", "r", "-o", folder.resolve("all_kinds.py"))
                .result();
        Cli.on(
                        "param r system s = standby(2 * rayleigh(r))",
                        "export",
                        "--to",
                        "numpy",
                        "--keep",
                        "r",
                        "-o",
                        folder.resolve("spares.py"))
                .result();
        String script = """
        import sys, numpy as np, pumps, all_kinds, spares
        t, rate = np.array([[0.0], [1], [2]]), np.array([0.1, 0.5])
        got = pumps.risk(t, lambda_=[rate, 0.7], n=3)
        print(got.shape, np.allclose(got, (1 - np.exp(-rate * t)) ** 3, rtol=1e-12, atol=0))
        for module in all_kinds, spares:
            singly = [[module.density(time, 1, r) for r in rate] for time in t[:, 0]]
            print(np.allclose(module.density(t, 1, rate), singly, rtol=1e-10, atol=0))

        def lines(count):
            seen = []
            sys.settrace(lambda *_: seen.append(0) or sys.gettrace())
            all_kinds.safety(0.4, 1, np.resize([0.5, 1], count))
            sys.settrace(None)
            return len(seen)

        print(lines(2) == lines(500))
        try:
            pumps.safety(1, 1, [[0.1, -2], 0.7], 3)
        except ValueError as error:
            print(error)
        """;
        assertThat(Tool.python("scipy").run(folder, "-W", "error", "-c", script).lines())
                .containsExactly(
                        "(3, 2) True", "True", "True", "True", "lambda: a rate must be 0 or more, but is -2.0");
    }

    @Test
    void theManualsFitRuns() throws IOException {
        String section = Files.readString(Path.of("docs/export.md")).split("## Fitting a parameter", -1)[1];
        List<String> blocks = Pattern.compile("(?s)```\\w+\n(.*?)```")
                .matcher(section)
                .results()
                .map(block -> block.group(1))
                .toList();
        Cli.on(blocks.get(0), "export", "--to", "numpy", "--keep", "c", "-o", folder.resolve("rope.py"))
                .result();
        assertThat(blocks.get(1)).endsWith("# " + Tool.python("scipy").run(folder, "-c", blocks.get(1)));
    }

    @Test
    void rKeepsTheShapeOfItsTimes() {
        Cli.on(PUMPS, "export", "-o", folder.resolve("twin.R")).result();
        String script =
                "source('twin.R'); t <- matrix(0:3, 2); cat(isTRUE(all.equal(risk(t), (1 - exp(-0.1 * t))^2)), length(risk(numeric(0))))";
        assertThat(Tool.require("Rscript", "--version").run(folder, "--vanilla", "-e", script))
                .isEqualTo("TRUE 0");
    }

    @Test
    void matlabTakesArraysAndIsNamedAfterItsFile() {
        Cli.on(PUMPS, "export", "-o", folder.resolve("twin.m")).result();
        String script = "s = twin(); t = [0 1; 2 3]; disp(norm(s.risk(t) - (1 - exp(-0.1 * t)) .^ 2) < 1e-15)";
        assertThat(Tool.require("octave-cli", "--version").run(folder, "--norc", "--eval", script))
                .startsWith("1\n");
    }

    @Test
    void aJavaClassIsNamedAfterItsFileOrItsSystem() throws IOException {
        Cli.on(PUMPS, "export", "-o", folder.resolve("Twin.java")).result();
        assertThat(Files.readString(folder.resolve("Twin.java"))).contains("public final class Twin {");
        assertThat(Cli.on(PUMPS, "export", "--to", "java").result()).contains("public final class Pumps {");
    }

    @ParameterizedTest
    @CsvSource({"two-pumps.java, two_pumps", "Math.java, Math_", "exp.m, exp_", "2pumps.m, x2pumps"})
    void refusesAFileNameThatCouldNotBeCalled(String file, String suggestion) {
        assertThat(Cli.on(PUMPS, "export", "-o", folder.resolve(file)).refusal())
                .contains("`" + suggestion + "`");
    }

    @Test
    void needsALanguage() {
        assertThat(Cli.on(PUMPS, "export").status()).isEqualTo(2);
        assertThat(Cli.on(PUMPS, "export", "--to", "cobol").status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    param rate = 1 system s = exponential(rate) | rtae | did you mean `rate`?
                    param a param b system s = exponential(a + b) | a | `b` has no value
                    param w(t) = exp(-t) system s = survival(w) | w | a function of more than
                    states 0..2 param a(u) = u system s = exponential(a(u + 1)) | a | not one of the states
                    states 0..2 param r = 1 param c = r critical c system s = exponential(1) | r | critical state
                    param n = 2 system s = standby(n * rayleigh(1)) | n | cannot stay a symbol
                    states 0..2 param n = 2 system s = series(n * rayleigh(u)) sharing local(q = matrix([1, 0.5], [0.6, 1])) | n | cannot stay a symbol
                    param m = 2 shared component a = rayleigh(1) system s = at_least(m, a, series(a, rayleigh(2)), rayleigh(3)) | m | among shared units
                    """)
    void refusesWhatCannotBeKept(String model, String parameter, String reason) {
        assertThat(Cli.on(model, "export", "--to", "python", "--keep", parameter)
                        .refusal())
                .contains(reason);
    }

    @Test
    void saysWhereDoublesLoseTheDigitsOfAFormula() {
        String model = "param c = 1 system s = survival(sqrt(c + t^2) - t)";
        assertThat(Cli.on(model, "export", "--to", "c").err()).isEmpty();
        Cli kept = Cli.on(model, "export", "--to", "c", "--keep", "c");
        assertThat(kept.err()).contains("doubles cannot keep nine digits", "S may be wrong above t = ");
        assertThat(kept.out()).contains("nine digits");
    }
}
