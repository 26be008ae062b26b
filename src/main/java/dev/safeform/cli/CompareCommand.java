package dev.safeform.cli;

import dev.safeform.Format;
import dev.safeform.SafetySystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Set systems side by side, each against the first.",
        footer = "  safeform compare formulas/rope-elevator.safe elevator independent")
final class CompareCommand extends ModelCommand {
    @Parameters(
            index = "1..*",
            paramLabel = "SYSTEM",
            description = "The systems; by default all. One alone is set against itself without load sharing.")
    List<String> names = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), csv or json.")
    Format format = Format.TEXT;

    @Override
    void run() throws IOException {
        Format chosen = plain(format);
        List<String> all = new ArrayList<>(names.isEmpty() ? model().systems() : names);
        if (systemName != null) {
            all.remove(systemName);
            all.add(0, systemName);
        }
        List<SafetySystem> systems = new ArrayList<>();
        for (String name : all) {
            systems.add(system(name));
        }
        if (systems.size() == 1) {
            systems.add(systems.get(0)
                    .withoutSharing()
                    .orElseThrow(() -> new IOException(
                            "there is nothing to compare `" + all.get(0) + "` with; name a second system")));
        }
        destination().emit(systems.get(0).compare(systems.subList(1, systems.size())), chosen);
    }
}
