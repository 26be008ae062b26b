package dev.safeform.cli;

import dev.safeform.Formula;
import dev.safeform.SafetySystem;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "formula",
        description = "Give a closed form.",
        footer = "  safeform formula formulas/rope-elevator.safe --of mean --format latex")
final class FormulaCommand extends ModelCommand {
    enum Form {
        COMPACT,
        EXPANDED
    }

    enum Output {
        TEXT,
        LATEX,
        SYMPY,
        WOLFRAM
    }

    @Option(
            names = "--of",
            paramLabel = "WHAT",
            description =
                    "safety (the default), distribution, risk, density, intensity, mean, variance, risk-time or modes.")
    String what = "safety";

    @Option(names = "--state", paramLabel = "U", description = "One state; by default all.")
    @Nullable
    Integer state;

    @Option(names = "--form", paramLabel = "FORM", description = "compact (the default) or expanded.")
    Form form = Form.COMPACT;

    @Option(names = "--values", description = "Put in the values of the parameters.")
    boolean values;

    @Option(names = "--digits", paramLabel = "N", description = "Round numbers to N significant digits.")
    @Nullable
    Integer digits;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), latex, sympy or wolfram.")
    @Nullable
    Output format;

    @Option(names = "--standalone", description = "A whole LaTeX document.")
    boolean standalone;

    @Override
    void run() throws IOException {
        Formula.Of quantity = Arrays.stream(Formula.Of.values())
                .filter(of -> of.name().replace('_', '-').equalsIgnoreCase(what))
                .findFirst()
                .orElseThrow(() -> wrong(
                        "--of takes safety, distribution, risk, density, intensity, mean, variance, risk-time or modes, but got `"
                                + what + "`"));
        if (standalone && format != null && format != Output.LATEX) {
            throw wrong("--standalone goes with --format latex");
        }
        if (digits != null && (digits < 1 || digits > 1000)) {
            throw wrong("--digits must be from 1 to 1000, but is " + digits);
        }
        SafetySystem system = system();
        Formula formula = system.formula().of(quantity);
        formula = state == null ? formula : formula.inState(state("--state", state, system));
        formula = form == Form.EXPANDED ? formula.expanded() : formula;
        formula = values ? formula.withValues() : formula;
        formula = digits == null ? formula : formula.rounded(digits);
        String text = standalone
                ? Formula.toLatexDocument(List.of(formula))
                : switch (format == null ? Output.TEXT : format) {
                    case TEXT -> formula.toText();
                    case LATEX -> formula.toLatex();
                    case SYMPY -> formula.toSympy();
                    case WOLFRAM -> formula.toWolfram();
                };
        formula.warnings().forEach(this::show);
        destination().emit(text);
    }
}
