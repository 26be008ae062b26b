package dev.safeform.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the user has chosen about a plot. An empty list, NaN and null each leave the choice to the plot. */
public record PlotOptions(
        List<Integer> states,
        double from,
        double to,
        @Nullable Boolean logValues,
        @Nullable Boolean logTime) {
    public static final PlotOptions AUTOMATIC = new PlotOptions(List.of(), Double.NaN, Double.NaN, null, null);

    public PlotOptions withStates(List<Integer> chosen) {
        return new PlotOptions(chosen.stream().distinct().toList(), from, to, logValues, logTime);
    }

    public PlotOptions withTimes(double start, double end) {
        return new PlotOptions(states, start, end, logValues, logTime);
    }

    public PlotOptions withLogValues(boolean log) {
        return new PlotOptions(states, from, to, log, logTime);
    }

    public PlotOptions withLogTime(boolean log) {
        return new PlotOptions(states, from, to, logValues, log);
    }

    boolean limitsTime() {
        return from > 0 || !Double.isNaN(to);
    }
}
