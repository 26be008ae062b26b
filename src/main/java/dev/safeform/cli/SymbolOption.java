package dev.safeform.cli;

import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Model.CommandSpec;
import dev.safeform.Formula;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Option;
/** The name of the safety function in formulas. */
final class SymbolOption {
    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Option(names = "--symbol", order = 80, paramLabel = "NAME", description = "What to call S, such as R.")
    String name = "S";

    Formula applied(Formula formula) {
        try {
            return formula.withSymbol(name);
        } catch (IllegalArgumentException unfit) {
            throw new ParameterException(spec.commandLine(), "--symbol: " + unfit.getMessage());
        }
    }
}
