package dev.safeform;

import dev.safeform.design.Ranking;
import dev.safeform.output.ImportanceRendering;
import java.util.List;

/** The importance of each unit of a system at one time. A load-sharing or standby group is one unit. */
public final class Importance extends Result {
    private final Ranking ranking;

    /**
     * The measures of one unit, with Fᵢ its own distribution and F the system's. One that cannot be had is NaN.
     *
     * @param name unique in the system; where a name is not enough, the blocks that lead to the unit come before it
     * @param count how many copies stand in like positions; the measures are those of one
     * @param distribution Fᵢ
     * @param birnbaum B = ∂S/∂Sᵢ
     * @param criticality B·Fᵢ/F
     * @param achievementWorth F with the unit down, over F
     * @param reductionWorth F over F with the unit perfect; it may be infinite
     */
    public record Unit(
            String name,
            long count,
            double distribution,
            double birnbaum,
            double criticality,
            double achievementWorth,
            double reductionWorth) {}

    Importance(Ranking ranking) {
        super(new ImportanceRendering(ranking));
        this.ranking = ranking;
    }

    /** Returns the units, by falling Birnbaum value. */
    public List<Unit> units() {
        return ranking.rows().stream()
                .map(row -> new Unit(
                        row.name(),
                        row.count(),
                        row.distribution(),
                        row.birnbaum(),
                        row.criticality(),
                        row.achievementWorth(),
                        row.reductionWorth()))
                .toList();
    }
}
