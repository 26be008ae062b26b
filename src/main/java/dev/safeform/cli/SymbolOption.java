package dev.safeform.cli;

import dev.safeform.Formula;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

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
