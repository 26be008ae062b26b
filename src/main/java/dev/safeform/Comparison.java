package dev.safeform;

import dev.safeform.analysis.ComparedSystem;
import dev.safeform.output.ComparisonRendering;
import java.util.List;

/** Systems set against the first. An index counts them in the order given, with 0 for the first. */
public final class Comparison extends Result {
    private final List<ComparedSystem> systems;

    Comparison(List<ComparedSystem> systems) {
        super(new ComparisonRendering(systems));
        this.systems = systems;
    }

    /** Returns the indicators of one system. */
    public Analysis analysis(int index) {
        return new Analysis(systems.get(index).indicators());
    }

    /** Returns S(t,u) of a later system minus that of the first, where the difference is largest in size. */
    public double largestGap(int index, int u) {
        return systems.get(index).gaps().get(u - 1).size();
    }

    /** Returns the time of {@link #largestGap}. */
    public double largestGapAt(int index, int u) {
        return systems.get(index).gaps().get(u - 1).time();
    }
}
