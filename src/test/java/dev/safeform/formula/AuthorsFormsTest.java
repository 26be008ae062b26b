package dev.safeform.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.Analysis;
import dev.safeform.Formula;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import dev.safeform.testing.Cli;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Cases by shared unit, first terms, finite sums, and the notations that an author chooses. */
class AuthorsFormsTest {
    private static final Formula BRIDGE =
            Safeform.load(Path.of("formulas/bridge.safe")).system("unlike").formula();

    @Test
    void theCoolingPlantHasOneCaseForEachStateOfItsBoards() {
        String text = Cli.run("formula", "formulas/cooling-plant.safe").result();
        assertThat(text.substring(0, text.indexOf("where")).replace("(t,u)", "").replaceAll("\\s", ""))
                .contains("(S_board_a·S_board_b·(S_tie·", "+S_board_a·F_board_b·", "+F_board_a·");
    }

    @Test
    void theSharesOfModesReadAsInThePapers() {
        assertThat(Cli.run(
                                "formula",
                                "formulas/catalogue/operation-mixture.safe",
                                "--system",
                                "transition_matrix",
                                "--of",
                                "modes")
                        .result())
                .startsWith("p_b = π_b·M_b/(Σ[l=1..ν] πₗ·Mₗ)\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        risk; at_least(2, 3 * exponential(lambda)); r(t) ≈ 3·λ^2·t^2
        risk; at_least(m, n * exponential(lambda)); r(t) ≈ binomial(n, m − 1)·(λ·t)^(n − m + 1)
        risk; standby(n * exponential(lambda)); r(t) ≈ (λ·t)^n/n!
        risk; parallel(2 * survival(lambda)); r(t) ≈ (1 − λ)^2
        safety; series(n * exponential(lambda)); S(t) ≈ 1 − n·λ·t
        intensity; parallel(2 * exponential(lambda)); λ_sys(t) ≈ 2·λ^2·t
        risk-time; parallel(2 * exponential(lambda)); τ ≈ sqrt(δ)/λ
        """)
    void theFirstTermIsTheRuleOfThumb(String quantity, String system, String expected) {
        assertThat(Cli.on(
                                "param lambda param n param m system s = " + system,
                                "formula",
                                "--form",
                                "leading",
                                "--of",
                                quantity)
                        .result()
                        .lines()
                        .findFirst())
                .contains(expected);
    }

    /** For one exponential δ/λ stands against −log(1 − δ)/λ, and 0.05/0.0512933 is 0.97479. */
    @Test
    void theFirstTermComesWithItsError() {
        assertThat(Cli.on("system s = exponential(2)", "formula", "--form", "leading", "--of", "risk-time")
                        .result())
                .contains("2.52% too low");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "risk; lognormal(0, 1); no first term",
                "risk; exponential(1, location = 2); no first term",
                "mean; exponential(1); only a function of time"
            })
    void whatHasNoFirstTermIsRefused(String quantity, String system, String message) {
        assertThat(Cli.on("system s = " + system, "formula", "--form", "leading", "--of", quantity)
                        .refusal())
                .contains(message);
    }

    /** The counts stay symbols in the script, and take their values in SymPy. */
    @Test
    void finiteSumsGiveTheIntegratedMoments(@TempDir Path folder) throws IOException {
        SympyCases cases = new SympyCases();
        for (String structure : List.of(
                "at_least(m, n * weibull(shape = 1.5, scale = 2))",
                "series(k * parallel(n * exponential(1)))",
                "parallel(k * series(n * rayleigh(2)))",
                "series(k * at_least(m, n * exponential(1)))",
                "series(k * erlang(2, 1))")) {
            SafetySystem system = Safeform.parse("param n = 3 param m = 2 param k = 2 system s = " + structure)
                    .system();
            Analysis numbers = system.analyze();
            Map.of(Formula.Of.MEAN, numbers.mean(1), Formula.Of.VARIANCE, Math.pow(numbers.sd(1), 2))
                    .forEach((quantity, number) -> {
                        Formula formula = system.formula().of(quantity);
                        assertThat(formula.toText()).contains("Σ").doesNotContain("∫", "only");
                        cases.add(
                                structure + quantity,
                                formula.toSympy(),
                                "value",
                                List.of(Map.of("t", 0, "value", number)));
                    });
        }
        cases.assertAllRight(folder);
    }

    @Test
    void theSymbolIsRenamedInEveryNotation() {
        Formula renamed = BRIDGE.withSymbol("R");
        assertThat(renamed.toText()).contains("R(t) = R_link(t)", "1 − R of").doesNotContain("S");
        assertThat(renamed.toLatex()).contains("R(t)").doesNotContain("S");
        assertThat(renamed.toMathml()).contains("<mi>R</mi>").doesNotContain("S</mi>");
        assertThat(Cli.run("formula", "formulas/bridge.safe", "--symbol", "F").status())
                .isEqualTo(2);
    }

    @Test
    void mathmlIsOneElementInItsNamespace() throws IOException, ParserConfigurationException, SAXException {
        String mathml = Cli.on("param a = 2 system s = parallel(2 * exponential(a))", "formula", "--format", "mathml")
                .result();
        Element root = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(mathml)))
                .getDocumentElement();
        assertThat(root.getLocalName()).isEqualTo("math");
        assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/1998/Math/MathML");
        assertThat(root.getTextContent()).contains("exp", "with");
    }
}
