package dev.safeform.simulation;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Trees;
import dev.safeform.model.Structure.LocalSharing;
import dev.safeform.rule.LocalSharingRule;
import dev.safeform.rule.ShortenedRow;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A series with local load sharing, in a state below the best. Member j is the first to degrade, at the time X. If
 * min Tᵢ &lt; X the lifetime is min Tᵢ; otherwise it is max(X, min qᵢⱼ·Tᵢ).
 */
final class SharingRow implements Sampler {
    private final List<Copies> members;
    private final List<DoubleUnaryOperator> degrading;
    private final boolean byPosition;
    /** Members further than this from j all have the same q. */
    private final int reach;
    /** q by j and i, or in one row by distance. */
    private final double[][] left;

    /** {@code degrading} holds −log Rᵢ for each kind of member. */
    SharingRow(
            DerivedSystem system,
            int u,
            LocalSharing sharing,
            List<Copies> members,
            List<DoubleUnaryOperator> degrading) {
        this.members = members;
        this.degrading = degrading;
        Expr q = Inliner.values(sharing.q(), u);
        LocalSharing known = new LocalSharing(sharing.group(), q);
        long size = members.stream().mapToLong(Copies::count).sum();
        this.byPosition = Trees.contains(q, LocalSharingRule.AFFECTED) || Trees.contains(q, LocalSharingRule.DEGRADED);
        this.reach = (int) Math.min(
                size - 1,
                byPosition
                        ? size
                        : ShortenedRow.reach(q, LocalSharingRule.DISTANCE).orElse(size));
        this.left = new double[byPosition ? (int) size : 1][(int) Math.min(size, reach + 2L)];
        for (int j = 0; j < left.length; j++) {
            for (int i = 0; i < left[j].length; i++) {
                left[j][i] = system.value(known.left(i + 1L, j + 1L), u);
            }
        }
    }

    @Override
    public double draw(Run run) {
        double first = Double.POSITIVE_INFINITY;
        long degraded = 0;
        long start = 0;
        for (int kind = 0; kind < members.size(); kind++) {
            long count = members.get(kind).count();
            double time = KnownHazard.invert(degrading.get(kind), run.random().exponential() / (double) count);
            if (time < first) {
                first = time;
                degraded = start + Math.min(count - 1, (long) (run.random().uniform() * (double) count));
            }
            start += count;
        }
        double plain = Double.POSITIVE_INFINITY;
        double shortened = Double.POSITIVE_INFINITY;
        start = 0;
        for (Copies member : members) {
            long from = Math.max(start, degraded - reach);
            long near = Math.max(0, Math.min(start + member.count(), degraded + reach + 1) - from);
            run.spend(near);
            for (long i = from; i < from + near; i++) {
                double lifetime = member.one().draw(run);
                double q = byPosition ? left[(int) degraded][(int) i] : left[0][(int) Math.abs(i - degraded)];
                plain = Math.min(plain, lifetime);
                shortened = Math.min(shortened, q * lifetime);
            }
            if (near < member.count()) {
                double lifetime = member.one().extreme(run, member.count() - near, End.FIRST);
                plain = Math.min(plain, lifetime);
                shortened = Math.min(shortened, left[0][reach + 1] * lifetime);
            }
            start += member.count();
        }
        return plain < first ? plain : Math.max(first, shortened);
    }
}
