package dev.safeform.formula;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.Formula;
import dev.safeform.Model;
import dev.safeform.ModelException;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import dev.safeform.testing.Cli;
import dev.safeform.testing.Latex;
import dev.safeform.testing.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles printed formulas with the real pdflatex. */
class LatexTest {
    private static final String AWKWARD = """
            title "100% & _ # \\ {x} $y$ ~^ łódź Ω 水 Aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
            states 0..2
            param łożysko_1(u) = [1e-6, 2.50e-6]
            param λ = 0.10
            param wear = 3 as "\\bar{\\lambda}_w^{(1)}"
            param a_b_c = 2 as "x'^2"
            param lambda = 1
            param 水 = 4
            block część(x) = parallel(2 * weibull(shape = a_b_c, rate = wear^2 * x))
            system mój_system = series(2 * część(łożysko_1), 3 * część(λ), gamma(0.5, lambda), lognormal(水, 1))
            """;

    @TempDir
    Path folder;

    private static List<SafetySystem> systems(Path place) {
        return Reference.models(place).stream()
                .filter(file -> !file.toString().contains("errors"))
                .map(Safeform::load)
                .flatMap(model -> model.systems().stream().map(model::system))
                .toList();
    }

    /** Every formula of a system, but for those that it has not got or that would take pages. */
    private static Stream<Formula> all(SafetySystem system, List<Formula.Of> quantities) {
        List<Formula> formulas = new ArrayList<>();
        for (Formula.Of quantity : quantities) {
            Formula compact = system.formula().of(quantity);
            Formula expanded = compact.expanded().withValues().inState(1);
            for (Formula formula : List.of(compact, expanded)) {
                try {
                    int length = formula.toText().length();
                    if (length < 100_000) {
                        formulas.add(formula);
                    } else {
                        System.out.println(
                                "LONG " + system.name() + " " + quantity + " " + (formula == expanded) + " " + length);
                    }
                } catch (ModelException refused) {
                    System.out.println("REFUSED " + (formula == expanded) + " " + quantity + " "
                            + refused.getMessage().lines().findFirst().get() + " @" + system.name());
                }
            }
        }
        return formulas.stream();
    }

    @Test
    void theCatalogueCompiles() throws IOException {
        Object[] command = Stream.concat(
                        Stream.of("catalogue"), Reference.models(Path.of("formulas/catalogue")).stream())
                .toArray();
        String document = Cli.run(command).result();
        IntStream.rangeClosed(1, 17)
                .forEach(number -> assertThat(document)
                        .contains("{Proposition " + number
                                + (List.of(2, 7, 16, 17).contains(number) ? " closed}" : "}")));
        Latex.assertCompiles(document, folder);
    }

    @Test
    void everyFormulaOfTheExamplesCompiles() throws IOException {
        Latex.assertCompiles(
                Formula.toLatexDocument(systems(Path.of("formulas")).stream()
                        .flatMap(system -> all(system, List.of(Formula.Of.values())))
                        .toList()),
                folder);
    }

    @Test
    void pastedFormulasAndTablesFitAPlainArticle() throws IOException {
        String formulas = systems(Path.of("test-data")).stream()
                .flatMap(system -> all(system, List.of(Formula.Of.SAFETY, Formula.Of.MEAN)))
                .map(Formula::toLatex)
                .collect(Collectors.joining("\n"));
        String tables = Stream.of("rope-elevator", "car-wheels", "grain-conveyors", "critical-infrastructure")
                .map(name -> Cli.run("analyze", "formulas/" + name + ".safe", "--format", "latex")
                        .result())
                .collect(Collectors.joining("\n"));
        assertThat(formulas).doesNotContainPattern("[^\\d.]1 \\\\cdot|\\+ -|- -");
        Latex.assertCompiles(
                "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\n" + formulas + "\n" + tables
                        + "\\end{document}",
                folder);
    }

    @Test
    void anyNameAndTitleCompile() throws IOException {
        String document =
                Cli.on(AWKWARD, "formula", "--format", "latex", "--standalone").result();
        assertThat(document).contains("0.10", "10^{-6}", "2.50 \\cdot 10^{-6}", "\\bar{\\lambda}_{w}");
        Latex.assertCompiles(document, folder);
    }

    @Test
    void veryWideFormulasAreBrokenOrNamed() throws IOException {
        String parameters =
                IntStream.range(0, 40).mapToObj(i -> "param rate_" + i + "\n").collect(Collectors.joining());
        String members = IntStream.range(0, 40)
                .mapToObj(i -> "exponential(rate_" + i + ")")
                .collect(Collectors.joining(", "));
        Model model = Safeform.parse(parameters
                + "system a = series(%1$s) system b = parallel(%1$s) system c = at_least(20, %1$s) system d = series(3 * parallel(2 * series(%1$s)))"
                        .formatted(members));
        Latex.assertCompiles(
                Formula.toLatexDocument(model.systems().stream()
                        .map(model::system)
                        .flatMap(system -> all(system, List.of(Formula.Of.SAFETY, Formula.Of.DENSITY, Formula.Of.MEAN)))
                        .toList()),
                folder);
    }
}
