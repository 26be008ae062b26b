package dev.safeform.cli;

import dev.safeform.Format;
import dev.safeform.Formula;
import dev.safeform.SafetySystem;
import dev.safeform.Verification;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Check a formula from a paper or a draft. The exit status is 1 if it is false.",
        footer =
                "  safeform verify formulas/catalogue/load-sharing.safe --system Proposition_12 --of mean --claim 'c / lambda'")
final class VerifyCommand extends ModelCommand {
    @Mixin
    QuantityOptions chosen;

    @Option(
            names = "--claim",
            required = true,
            paramLabel = "EXPRESSION",
            description =
                    "In quotes: a value in the model language, which may also use binomial(n, k), factorial(n) and gamma(x).")
    String claim = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), csv or json.")
    Format format = Format.TEXT;

    private boolean holds;

    @Override
    void run() throws IOException {
        Format written = plain(format);
        Formula.Of quantity = chosen.quantity();
        Integer state = chosen.state;
        SafetySystem system = system();
        Verification verification = state == null
                ? system.verify(quantity, claim)
                : system.verify(quantity, state("--state", state, system), claim);
        holds = verification.holds();
        destination().emit(verification, written);
    }

    @Override
    int status() {
        return holds ? 0 : 1;
    }
}
