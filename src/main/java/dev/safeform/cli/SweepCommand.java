package dev.safeform.cli;

import dev.safeform.Format;
import dev.safeform.ImageFormat;
import dev.safeform.SafetySystem;
import dev.safeform.Sweep;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Give indicators over parameter values; with -o FILE.svg, .png or .tex, as a plot.",
        footer = "  safeform sweep formulas/cooling-plant.safe --vary cells=4:7:4")
final class SweepCommand extends ModelCommand {
    static final String INDICATORS =
            "The indicators are riskTime, mean(u), sd(u), safety(t, u), distribution(t, u) and risk(t).";

    private static final int MOST_WARNINGS = 5;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=VALUES",
            description = "FROM:TO:COUNT, FROM:TO:COUNT:log, or a list such as 1,2,5. Several make a grid.")
    List<String> ranges = new ArrayList<>();

    @Option(
            names = "--of",
            paramLabel = "INDICATOR",
            description = "Repeatable; by default the risk time, means and deviations. " + INDICATORS)
    List<String> indicators = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), csv or json.")
    @Nullable
    Format format;

    @Override
    void run() throws IOException {
        Format chosen = plain(format == null ? Format.TEXT : format);
        Optional<ImageFormat> image = imageFormat();
        if (image.isPresent() && format != null) {
            throw wrong("-o names a picture, so leave out --format");
        }
        Sweep sweep = sweep(values());
        List<String> warnings = sweep.warnings();
        warnings.stream().limit(MOST_WARNINGS).forEach(this::warn);
        if (warnings.size() > MOST_WARNINGS) {
            warn("and " + (warnings.size() - MOST_WARNINGS) + " more");
        }
        if (image.isPresent()) {
            destination().emit(sweep.plot(image.get()));
        } else {
            destination().emit(sweep, chosen);
        }
    }

    private Sweep sweep(Map<String, double[]> values) throws IOException {
        SafetySystem system = system();
        try {
            return withProgress(progress -> system.sweep(values, indicators, progress));
        } catch (IllegalArgumentException unreadable) {
            throw wrong("--of: " + unreadable.getMessage());
        }
    }

    private Map<String, double[]> values() {
        Map<String, double[]> values = new LinkedHashMap<>();
        for (String range : ranges) {
            String[] sides = range.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank()) {
                throw wrong("--vary takes NAME=FROM:TO:COUNT, such as k=1:10:10, but got `" + range + "`");
            }
            String name = ModelOptions.parameterName(sides[0]);
            if (values.put(name, sides[1].contains(":") ? range(sides[1]) : list(sides[1])) != null) {
                throw wrong("--vary names `" + name + "` twice");
            }
        }
        return values;
    }

    private double[] list(String text) {
        numbers().warnIfSplit("--vary", text);
        return Arrays.stream(text.split(",", -1))
                .mapToDouble(value -> numbers().number("--vary", value))
                .toArray();
    }

    private double[] range(String text) {
        String[] parts = text.split(":", -1);
        boolean log = parts.length == 4 && parts[3].strip().equalsIgnoreCase("log");
        if (parts.length != 3 && !log) {
            throw wrong("--vary takes FROM:TO:COUNT or FROM:TO:COUNT:log after the name, but got `" + text + "`");
        }
        double from = numbers().number("--vary", parts[0]);
        double to = numbers().number("--vary", parts[1]);
        double count = numbers().number("--vary", parts[2], value -> value >= 2 && value == Math.rint(value));
        if (count != Math.rint(count) || count < (from == to ? 1 : 2)) {
            throw wrong("--vary needs a whole COUNT of at least 2: it is the number of values, not the step; but got `"
                    + text + "`");
        }
        if (!log) {
            return SafetySystem.times(from, to, (int) count);
        }
        if (from <= 0 || to <= 0) {
            throw wrong("--vary with :log needs FROM and TO above 0, but got `" + text + "`");
        }
        // Rounded, so that 1:1000:4:log gives whole counts.
        return Arrays.stream(SafetySystem.times(Math.log(from), Math.log(to), (int) count))
                .map(exponent -> BigDecimal.valueOf(Math.exp(exponent))
                        .round(new MathContext(12))
                        .doubleValue())
                .toArray();
    }
}
