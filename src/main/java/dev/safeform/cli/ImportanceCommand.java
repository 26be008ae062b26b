package dev.safeform.cli;

import dev.safeform.Format;
import dev.safeform.SafetySystem;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "importance",
        description = "Rank the units by how much the system depends on each.",
        footer = "  safeform importance formulas/cooling-plant.safe --at 2")
final class ImportanceCommand extends ModelCommand {
    private enum Failure {
        DISTRIBUTION,
        UNAVAILABILITY,
        MEAN_UNAVAILABILITY
    }

    @Option(
            names = "--at",
            paramLabel = "T",
            description = "The time. For the unavailability, the default is the long run.")
    @Nullable
    String at;

    @Option(
            names = "--of",
            paramLabel = "WHAT",
            description =
                    "distribution, unavailability, or mean-unavailability from 0 to T. The default is the first, and for an .xml file the second.")
    @Nullable
    String of;

    @Option(names = "--state", paramLabel = "U", description = "The state subset; by default the critical one.")
    @Nullable
    Integer subset;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), csv or json.")
    Format format = Format.TEXT;

    @Override
    void run() throws IOException {
        Format chosen = plain(format);
        Failure failure = failure();
        if (at == null && failure == Failure.DISTRIBUTION) {
            throw wrong("Missing required option: '--at=T'");
        }
        double time = at == null ? Double.POSITIVE_INFINITY : numbers().time("--at", at);
        SafetySystem system = system();
        int u = subset == null ? system.criticalState() : state("--state", subset, system);
        destination()
                .emit(
                        withProgress(progress -> failure == Failure.DISTRIBUTION
                                ? system.importance(time, u)
                                : system.importanceForUnavailability(time, u, failure == Failure.MEAN_UNAVAILABILITY)),
                        chosen);
    }

    private Failure failure() {
        if (of == null) {
            return readsTree() ? Failure.UNAVAILABILITY : Failure.DISTRIBUTION;
        }
        String word = of.replace("-", "");
        return Stream.of(Failure.values())
                .filter(failure -> failure.name().replace("_", "").equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() ->
                        wrong("--of takes distribution, unavailability or mean-unavailability, but got `" + of + "`"));
    }
}
