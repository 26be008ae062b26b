package dev.safeform.derive.importance;

import dev.safeform.derive.diagram.Circuit;
import dev.safeform.derive.diagram.Modules;
import dev.safeform.derive.diagram.StructureFunction;
import dev.safeform.expr.Decisions;
import dev.safeform.model.Structure.Group;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The decision diagram of each module that needs one. They hold for every time. */
final class ModuleDiagrams {
    /** A vote of more independent members, or with more nodes in its diagram, keeps its counts. */
    private static final int MOST_VOTERS = 1000;

    private static final int MOST_VOTE_NODES = 10_000;

    /** A diagram, and the module that each of its variables stands for. */
    record Flat(Decisions decisions, List<Circuit> variables) {}

    private final Modules modules;
    private final Modules.Counter counter;
    private final Map<Circuit, Flat> diagrams = new HashMap<>();

    ModuleDiagrams(Circuit root, Modules.Counter counter) {
        this.modules = Modules.of(root, counter);
        this.counter = counter;
        build(root);
    }

    /** Empty for a leaf, and for a series, a parallel group or a large vote of independent members. */
    Optional<Flat> of(Circuit module) {
        return Optional.ofNullable(diagrams.get(module));
    }

    long nodes() {
        return diagrams.values().stream()
                .mapToLong(flat -> flat.decisions.size())
                .sum();
    }

    private void build(Circuit module) {
        if (module.isLeaf() || hasRule(module)) {
            module.inputs().forEach(input -> build(input.circuit()));
        } else {
            StructureFunction.Decided decided = StructureFunction.of(module, modules);
            diagrams.put(module, new Flat(decided.flat(), decided.variables()));
            decided.variables().stream().distinct().forEach(this::build);
        }
    }

    private boolean hasRule(Circuit module) {
        return module.structure() instanceof Group group
                && modules.isPlainGroup(module)
                && switch (group.gate()) {
                    case SERIES, PARALLEL -> true;
                    case AT_LEAST -> isLarge(counter.of(group.threshold()), counter.of(group.size()));
                    case CONSECUTIVE -> false;
                };
    }

    private static boolean isLarge(long required, long size) {
        return size > MOST_VOTERS || required * (size - required + 1) > MOST_VOTE_NODES;
    }
}
