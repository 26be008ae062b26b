package dev.safeform.cli;

import dev.safeform.Format;
import dev.safeform.SafetySystem;
import dev.safeform.Solution;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Find the value of a parameter at which a goal is just met.",
        footer = "  safeform solve formulas/cooling-plant.safe --for cells --goal 'riskTime >= 1'")
final class SolveCommand extends ModelCommand {
    @Option(names = "--for", required = true, paramLabel = "NAME", description = "The parameter.")
    String parameter = "";

    @Option(
            names = "--goal",
            required = true,
            paramLabel = "GOAL",
            description = "In quotes: an indicator, >= or <=, and a number. " + SweepCommand.INDICATORS)
    String goal = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), csv or json.")
    Format format = Format.TEXT;

    @Override
    void run() throws IOException {
        Format chosen = plain(format);
        SafetySystem system = system();
        try {
            Solution solution = withProgress(progress -> system.solve(ModelOptions.parameterName(parameter), goal));
            if (chosen == Format.CSV && solution.ranges().size() > 1) {
                warn("the goal is met in " + solution.ranges().size() + " separate ranges; text and JSON name them");
            }
            destination().emit(solution, chosen);
        } catch (IllegalArgumentException unreadable) {
            throw wrong("--goal: " + unreadable.getMessage());
        }
    }
}
