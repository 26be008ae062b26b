package dev.safeform.cli;

import dev.safeform.Formula;
import dev.safeform.SafetySystem;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "formula",
        description = "Give a closed form.",
        footer = "  safeform formula formulas/rope-elevator.safe --of mean --format latex")
final class FormulaCommand extends ModelCommand {
    enum Form {
        COMPACT,
        EXPANDED,
        LEADING
    }

    enum Output {
        TEXT,
        LATEX,
        MATHML,
        SYMPY,
        WOLFRAM
    }

    @Mixin
    QuantityOptions chosen;

    @Option(
            names = "--form",
            paramLabel = "FORM",
            description = "compact (the default), expanded, or leading for the first term in t.")
    Form form = Form.COMPACT;

    @Option(names = "--values", description = "Put in the values of the parameters.")
    boolean values;

    @Option(names = "--digits", paramLabel = "N", description = "Round numbers to N significant digits.")
    @Nullable
    Integer digits;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), latex, mathml, sympy or wolfram.")
    @Nullable
    Output format;

    @Mixin
    SymbolOption symbol;

    @Option(names = "--standalone", description = "A whole LaTeX document.")
    boolean standalone;

    @Override
    void run() throws IOException {
        Formula.Of quantity = chosen.quantity();
        Integer state = chosen.state;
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
        formula = form == Form.LEADING ? formula.leading() : formula;
        formula = symbol.applied(formula);
        formula = values ? formula.withValues() : formula;
        formula = digits == null ? formula : formula.rounded(digits);
        String text = standalone
                ? Formula.toLatexDocument(List.of(formula))
                : switch (format == null ? Output.TEXT : format) {
                    case TEXT -> formula.toText();
                    case LATEX -> formula.toLatex();
                    case MATHML -> formula.toMathml();
                    case SYMPY -> formula.toSympy();
                    case WOLFRAM -> formula.toWolfram();
                };
        formula.warnings().forEach(this::show);
        destination().emit(text);
    }
}
