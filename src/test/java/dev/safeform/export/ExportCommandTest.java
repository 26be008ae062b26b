package dev.safeform.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.testing.Cli;
import dev.safeform.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
