package dev.safeform.export;

import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.LocalSharing;
import dev.safeform.rule.LocalSharingRule;
import dev.safeform.rule.Range;
import dev.safeform.rule.lifetime.Argument;
import dev.safeform.rule.lifetime.Distribution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the checker would ask of a kept parameter's value, for the generated code to ask when it is called. */
final class Requirements {

    /** A concrete value that must lie in a range. */
    record Requirement(Expr value, Range range) {}

    private final KeptParameters kept;
    private final int best;
    private final Map<Requirement, String> found = new LinkedHashMap<>();

    private Requirements(KeptParameters kept, int best) {
        this.kept = kept;
        this.best = best;
    }

    /** Each requirement, with words for its value. {@code trees} holds the concrete tree of each state. */
    static Map<Requirement, String> of(Structure system, List<Expr> trees, KeptParameters kept) {
        Requirements all = new Requirements(kept, trees.size());
        system.walk().forEach(all::visit);
        trees.stream()
                .flatMap(tree -> Trees.nodes(tree, false).stream())
                .filter(node -> node.is(ChanceKind.PHASES))
                .forEach(node ->
                        all.add("the number of unlike stages in standby", Term.total(node.terms()), Range.STAGES));
        return all.found;
    }

    private void visit(Structure part) {
        part.conditions()
                .filter(condition -> !condition.value().hasTime())
                .forEach(condition -> require(condition.what(), condition.value(), condition.range()));
        for (int u = 1;
                u < best && part.values().anyMatch(value -> !kept.within(value).isEmpty());
                u++) {
            if (part instanceof Structure.Lifetime lifetime) {
                ordered(lifetime.distribution(), u);
            } else if (part instanceof LocalSharing sharing) {
                shortening(new LocalSharing(sharing.group(), kept.concrete(sharing.q(), u)), u);
            }
        }
    }

    /** An argument moves the right way from state u to the next, if the others stay. */
    private void ordered(Distribution given, int u) {
        given.ordering(value -> kept.concrete(value, u).equals(kept.concrete(value, u + 1)))
                .ifPresent(argument -> {
                    boolean rises = argument.effect() == Argument.Effect.SHORTENS;
                    Expr value = given.get(argument);
                    add(
                            "the " + (rises ? "rise" : "fall") + " of a " + argument.name()
                                    + " from one state to the next",
                            kept.concrete(value, rises ? u + 1 : u).minus(kept.concrete(value, rises ? u : u + 1)),
                            Range.NOT_NEGATIVE);
                });
    }

    /** q, for every pair of members that it tells apart. */
    private void shortening(LocalSharing sharing, int u) {
        Expr q = sharing.q();
        Expr members = kept.concrete(sharing.group().size(), u);
        long size = members.isWhole() ? members.whole() : 2;
        boolean byPosition = LocalSharingRule.isByPosition(q);
        long farthest = LocalSharingRule.farthestChecked(q, size);
        for (long degraded = byPosition ? size : 1; degraded > 0; degraded--) {
            for (long affected = 1; affected <= farthest; affected++) {
                add("q", sharing.left(affected, degraded), Range.PART);
            }
        }
    }

    private void require(String what, Expr value, Range range) {
        for (int u = 1; u <= best && !kept.within(value).isEmpty(); u++) {
            add(what, kept.concrete(value, u), range);
        }
    }

    private void add(String what, Expr value, Range range) {
        // A positive factor does not change a sign, and without it the rates of many members are one requirement.
        boolean scaled = (range == Range.NOT_NEGATIVE || range == Range.RATE || range == Range.POSITIVE)
                && value.is(ValueKind.MUL)
                && value.arg(0).isNumber()
                && value.arg(0).value().signum() > 0;
        if (!kept.within(value).isEmpty()) {
            found.putIfAbsent(new Requirement(scaled ? Exprs.product(value.argsFrom(1)) : value, range), what);
        }
    }
}
