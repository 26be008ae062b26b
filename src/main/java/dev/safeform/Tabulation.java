package dev.safeform;

import dev.safeform.analysis.Timeline;
import dev.safeform.output.TimelineRendering;
import java.util.stream.IntStream;

/** A system's values at a list of times. {@link Evaluator} gives the same numbers one by one. */
public final class Tabulation extends Result {
    private final Timeline timeline;

    Tabulation(Timeline timeline) {
        super(new TimelineRendering(timeline));
        this.timeline = timeline;
    }

    /** Returns p_b(t) by mode, to 1e-6, at the time with this index; empty unless the modes were asked for. */
    public double[] modeProbabilities(int index) {
        return IntStream.range(0, timeline.modes().size())
                .mapToDouble(mode -> timeline.modeProbability(index, mode))
                .toArray();
    }
}
