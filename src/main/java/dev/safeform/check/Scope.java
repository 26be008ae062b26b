package dev.safeform.check;

import dev.safeform.diagnostic.Message;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.rule.LocalSharingRule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The formal arguments and indices in force, and what kind of value is being read.
 *
 * @param hasIndices whether some of the formals are indices
 * @param positions the names that stand for a position or a distance, as they do inside q
 * @param listIndices what a list runs over, then a list inside that, and so on; after those, it runs over the states
 * @param shortLists where to note a list with z − 1 entries, which only q may have; null where it is an error at once
 */
record Scope(
        Map<String, Expr> formals,
        boolean hasIndices,
        boolean inQ,
        Map<String, Expr> positions,
        List<Expr> listIndices,
        @Nullable List<Message> shortLists) {
    static final Scope TOP = of(Map.of(), false);

    static final Map<String, Expr> POSITIONS =
            Map.of("i", LocalSharingRule.AFFECTED, "j", LocalSharingRule.DEGRADED, "d", LocalSharingRule.DISTANCE);

    static Scope of(Map<String, Expr> formals, boolean hasIndices) {
        return new Scope(formals, hasIndices, false, Map.of(), List.of(), null);
    }

    static Scope ofParameter(Map<String, Expr> formals, List<Expr> indices, List<Message> shortLists) {
        return new Scope(formals, !indices.isEmpty(), false, Map.of(), indices, shortLists);
    }

    Scope forQ() {
        return new Scope(formals, hasIndices, true, POSITIONS, listIndices, new ArrayList<>());
    }

    Scope withIndex(String name, Expr value) {
        Map<String, Expr> more = new HashMap<>(formals);
        more.put(name, value);
        Map<String, Expr> left = new HashMap<>(positions);
        left.remove(name);
        return new Scope(more, true, inQ, left, listIndices, shortLists);
    }

    /** For the entries of a list. */
    Scope inList() {
        return listIndices.isEmpty()
                ? this
                : new Scope(
                        formals, hasIndices, inQ, positions, listIndices.subList(1, listIndices.size()), shortLists);
    }

    /** Whether what is read here stands for any member of a family. */
    boolean isGeneral() {
        return formals.values().stream().anyMatch(Trees::hasFreeIndex);
    }
}
