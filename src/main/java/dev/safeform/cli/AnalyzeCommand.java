package dev.safeform.cli;

import dev.safeform.Format;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Give the formula and every indicator.",
        footer = "  safeform analyze formulas/rope-elevator.safe --set k=12")
final class AnalyzeCommand extends ModelCommand {
    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json, csv or latex.")
    Format format = Format.TEXT;

    @Override
    void run() throws IOException {
        destination().emit(system().analyze(), format);
    }
}
