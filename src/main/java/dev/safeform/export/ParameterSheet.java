package dev.safeform.export;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.diagnostic.Message;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.model.Settings;
import dev.safeform.numeric.Programs;
import dev.safeform.numeric.program.Program;
import dev.safeform.rule.Range;
import java.util.List;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Worksheet;

/** The first sheet of a workbook: the cells that a reader may change, and the model's checks on them. */
final class ParameterSheet {
    private static final String INPUT_COLOUR = "FFF2CC";
    /** A spreadsheet cannot read a larger number. */
    private static final double LARGEST = 1e307;

    private final DerivedSystem system;
    private final Dialect dialect;
    private final KeptParameters kept;
    private final Cells cells;
    private final Worksheet sheet;
    private int row;

    ParameterSheet(DerivedSystem system, Dialect dialect, KeptParameters kept, Cells cells) {
        this.system = system;
        this.dialect = dialect;
        this.kept = kept;
        this.cells = cells;
        this.sheet = cells.sheet("Parameters");
    }

    void write(List<Expr> trees, double lastTime, List<Message> warnings) {
        Settings settings = system.settings();
        sheet.width(0, 64);
        sheet.width(1, 16);
        sheet.width(2, 20);
        sheet.setFitToPage(true);
        sheet.fitToHeight((short) 0);
        heading(settings.title());
        line("System: " + system.name());
        line("Change a coloured cell, and the sheet of each state follows.");
        row++;
        heading("Parameter", "Value", "Name in formulas");
        for (KeptParameters.Parameter parameter : kept.parameters()) {
            for (int u = 1; u <= (parameter.perState() ? system.best() : 1); u++) {
                input(
                        parameter.symbol().name() + (parameter.perState() ? "(" + u + ")" : ""),
                        system.value(parameter.symbol().call(), u),
                        kept.variable(parameter.first() + u - 1));
            }
        }
        String unit = settings.timeUnit().isEmpty() ? "" : " (" + settings.timeUnit() + ")";
        input("First time" + unit, 0, "first_time");
        input("Last time" + unit, lastTime, "last_time");
        row++;
        checks(trees, lastTime);
        section("Written into the formulas", new Header(system, kept, warnings).writtenIn());
        section("Warnings", warnings.stream().map(Message::text).toList());
    }

    private void checks(List<Expr> trees, double lastTime) {
        heading("Check", "Value", "Result");
        int first = row + 1;
        check("the first time must be " + Range.NOT_NEGATIVE.wording, "first_time", 0, Range.NOT_NEGATIVE);
        check(
                "the span of the times must be " + Range.NOT_NEGATIVE.wording,
                "last_time - first_time",
                lastTime,
                Range.NOT_NEGATIVE);
        Requirements.of(system.structure(), trees, kept).forEach((requirement, what) -> {
            Expr value = kept.complete(requirement.value(), 1);
            Programs programs = Programs.inSheet(Chances.custom(Exprs.ZERO, value));
            Program program = programs.safety();
            check(
                    kept.within(value).stream().map(Symbol::name).collect(Collectors.joining(", ")) + ": " + what
                            + " must be " + requirement.range().wording,
                    SheetColumns.expressions(dialect, kept, kept.bind(program, programs))
                            .text(program.outputs().get(0)),
                    system.value(value, 1),
                    requirement.range());
        });
        cells.formula(sheet, row, 2, "COUNTIF(C" + first + ":C" + row + ", \"ok\") = " + (row - first + 1), true);
        Cells.name(sheet, row, 2, "valid");
        heading("All checks hold; otherwise the results are #N/A");
    }

    private void check(String label, String formula, double value, Range range) {
        String cell = "B" + (row + 1);
        cells.formula(sheet, row, 1, formula, value);
        sheet.style(row, 1).horizontalAlignment("left").set();
        cells.formula(
                sheet,
                row,
                2,
                "IFERROR(IF(AND(ISNUMBER(" + cell + ")"
                        + (range.low < -LARGEST ? "" : ", " + cell + " >= " + dialect.number(range.low))
                        + (range.high > LARGEST ? "" : ", " + cell + " <= " + dialect.number(range.high))
                        + (range.whole ? ", " + cell + " = INT(" + cell + ")" : "")
                        + "), \"ok\", \"WRONG\"), \"WRONG\")",
                "ok");
        line(label);
    }

    private void input(String label, double value, String name) {
        sheet.value(row, 1, value);
        sheet.style(row, 1).fillColor(INPUT_COLOUR).horizontalAlignment("left").set();
        sheet.value(row, 2, name);
        Cells.name(sheet, row, 1, name);
        line(label);
    }

    private void section(String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            row++;
            heading(heading);
            lines.forEach(this::line);
        }
    }

    private void heading(String... texts) {
        for (int column = 0; column < texts.length; column++) {
            sheet.value(row, column, texts[column]);
            sheet.style(row, column).bold().set();
        }
        row++;
    }

    private void line(String text) {
        sheet.style(row, 0).wrapText(true).set();
        sheet.value(row++, 0, text);
    }
}
