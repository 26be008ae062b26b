package dev.safeform.cli;

import dev.safeform.Format;
import dev.safeform.SafetySystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "eval",
        description = "Give values over time.",
        footer = "  safeform eval formulas/rope-elevator.safe --at 1,2.5,4")
final class EvalCommand extends ModelCommand {
    private static final int DEFAULT_POINTS = 21;

    @Option(
            names = "--at",
            paramLabel = "T,T,...",
            description = "The times. With neither --at nor --grid, a range that shows the whole curve.")
    List<String> at = new ArrayList<>();

    @Option(names = "--grid", paramLabel = "FROM:TO:COUNT", description = "Evenly spaced times.")
    @Nullable
    String grid;

    @Option(names = "--modes", description = "Add the probability of each mode of a semi-Markov operation.")
    boolean modes;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), csv or json.")
    Format format = Format.TEXT;

    @Override
    void run() throws IOException {
        Format chosen = plain(format);
        if (grid != null && !at.isEmpty()) {
            throw wrong("give either --at or --grid, not both");
        }
        double[] times = grid != null
                ? grid(grid)
                : at.stream()
                        .flatMapToDouble(text -> Arrays.stream(numbers().times("--at", text)))
                        .sorted()
                        .toArray();
        SafetySystem system = system();
        destination().emit(system.tabulate(times.length > 0 ? times : system.times(DEFAULT_POINTS), modes), chosen);
    }

    private double[] grid(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 3) {
            throw wrong("--grid takes FROM:TO:COUNT, such as 0:10:101, but got `" + text + "`");
        }
        double from = numbers().time("--grid", parts[0]);
        double to = numbers().time("--grid", parts[1]);
        double count = numbers().number("--grid", parts[2], value -> value >= 2 && value == Math.rint(value));
        if (count != Math.rint(count) || count < (from == to ? 1 : 2) || from > to) {
            throw wrong("--grid needs FROM up to TO and a whole COUNT of at least 2, but got `" + text + "`");
        }
        return SafetySystem.times(from, to, (int) count);
    }
}
