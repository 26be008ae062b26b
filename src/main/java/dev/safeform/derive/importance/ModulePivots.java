package dev.safeform.derive.importance;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.derive.diagram.Circuit;
import dev.safeform.derive.diagram.Circuit.Input;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Term;
import dev.safeform.model.Structure.Group;
import dev.safeform.rule.Gate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** How a circuit depends on each of its leaves: each module on those directly inside it, and then the chain rule. */
final class ModulePivots {
    private final ValuesAtTime atTime;
    private final ModuleDiagrams diagrams;
    private final Map<Circuit, Solved> solved = new HashMap<>();

    private record Solved(UpAndDown odds, Map<Circuit, Pivot> inside) {}

    ModulePivots(ModuleDiagrams diagrams, ValuesAtTime atTime) {
        this.atTime = atTime;
        this.diagrams = diagrams;
    }

    UpAndDown odds(Circuit module) {
        return solved(module).odds;
    }

    void forEachLeaf(Circuit module, Pivot outer, BiConsumer<Circuit, Pivot> action) {
        if (module.isLeaf()) {
            action.accept(module, outer);
        }
        solved(module).inside.forEach((inner, pivot) -> forEachLeaf(inner, outer.then(pivot), action));
    }

    private Solved solved(Circuit module) {
        Solved known = solved.get(module);
        if (known == null) {
            known = solve(module);
            solved.put(module, known);
        }
        return known;
    }

    private Solved solve(Circuit module) {
        if (module.isLeaf()) {
            return new Solved(atTime.odds(module.chance()), Map.of());
        }
        ModuleDiagrams.Flat decided = diagrams.of(module).orElse(null);
        if (decided == null) {
            Group group = (Group) module.structure();
            return group.gate() == Gate.AT_LEAST
                    ? vote(number(atTime.count(group.threshold())), module.inputs())
                    : product(group.gate() == Gate.SERIES, module.inputs());
        }
        DiagramPivots diagram = new DiagramPivots(
                decided.decisions(),
                decided.variables().stream().map(this::odds).toList());
        List<Pivot> pivots = diagram.pivots();
        Map<Circuit, Pivot> inside = new LinkedHashMap<>();
        for (int i = 0; i < pivots.size(); i++) {
            inside.putIfAbsent(decided.variables().get(i), pivots.get(i));
        }
        return new Solved(diagram.odds(), inside);
    }

    /** A series hangs on a member while all others are up, and a parallel group while all others are down. */
    private Solved product(boolean series, List<Input> inputs) {
        UnaryOperator<UpAndDown> side = odds -> series ? odds : odds.not();
        List<UpAndDown> before = new ArrayList<>(List.of(UpAndDown.UP));
        for (Input input : inputs) {
            before.add(before.get(before.size() - 1).and(copies(side.apply(odds(input.circuit())), input.count())));
        }
        Map<Circuit, Pivot> inside = new LinkedHashMap<>();
        UpAndDown after = UpAndDown.UP;
        for (int i = inputs.size() - 1; i >= 0; i--) {
            Input input = inputs.get(i);
            UpAndDown one = side.apply(odds(input.circuit()));
            after = input.count().isOne()
                    ? after
                    : after.and(copies(one, input.count().plus(-1)));
            UpAndDown others = before.get(i).and(after);
            inside.put(input.circuit(), new Pivot(others.up(), series ? others.down() : 0));
            after = after.and(one);
        }
        return new Solved(side.apply(after), inside);
    }

    private UpAndDown copies(UpAndDown one, Expr count) {
        return count.isOne() ? one : atTime.frozenOdds(Chances.copies(one.frozen(), count));
    }

    /** With all others frozen, S is linear in a probe exp(−t) that stands for one copy, so its density is B·exp(−t). */
    private Solved vote(Expr required, List<Input> inputs) {
        List<Term> members = Term.merged(inputs.stream()
                .map(input -> new Term(input.count(), odds(input.circuit()).frozen()))
                .toList());
        Map<Expr, Pivot> byChance = new HashMap<>();
        for (Term member : members) {
            List<Term> others = new ArrayList<>(members);
            others.add(new Term(ONE.negate(), member.chance()));
            UpAndDown perfect = atTime.frozenOdds(Chances.atLeast(required.plus(-1), others));
            others.add(new Term(ONE, Chances.decay(T)));
            byChance.put(
                    member.chance(),
                    new Pivot(Math.E * atTime.density(Chances.atLeast(required, others), 1), perfect.down()));
        }
        Map<Circuit, Pivot> inside = new LinkedHashMap<>();
        inputs.forEach(input ->
                inside.put(input.circuit(), byChance.get(odds(input.circuit()).frozen())));
        return new Solved(atTime.frozenOdds(Chances.atLeast(required, members)), inside);
    }
}
