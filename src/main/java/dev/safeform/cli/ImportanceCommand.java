package dev.safeform.cli;

import dev.safeform.Format;
import dev.safeform.SafetySystem;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "importance",
        description = "Rank the units by how much the system depends on each.",
        footer = "  safeform importance formulas/cooling-plant.safe --at 2")
final class ImportanceCommand extends ModelCommand {
    @Option(names = "--at", required = true, paramLabel = "T", description = "The time.")
    String at = "";

    @Option(names = "--state", paramLabel = "U", description = "The state subset; by default the critical one.")
    @Nullable
    Integer subset;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), csv or json.")
    Format format = Format.TEXT;

    @Override
    void run() throws IOException {
        Format chosen = plain(format);
        double time = numbers().time("--at", at);
        SafetySystem system = system();
        int u = subset == null ? system.criticalState() : state("--state", subset, system);
        destination().emit(withProgress(progress -> system.importance(time, u)), chosen);
    }
}
