package dev.safeform.model;

import dev.safeform.diagnostic.Refusal;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;

/** Tells which structures can come back into a subset that they have left. An instance remembers its answers. */
public final class Restoration {
    private final IdentityHashMap<Structure, Boolean> known = new IdentityHashMap<>();

    /** Inside aged(…) and under load sharing a chain is only its lifetime, and nothing is repaired. */
    public boolean restores(Structure structure) {
        Boolean restores = known.get(structure);
        if (restores == null) {
            if (structure instanceof Renewed) {
                restores = !(structure instanceof Renewed.Repaired repaired) || repaired.ends();
            } else if (structure instanceof Markov chain) {
                restores = chain.recovers();
            } else {
                restores = !(structure instanceof Structure.Aged || structure instanceof Structure.LocalSharing)
                        && Stream.concat(structure.parts().stream(), structure.generalParts().stream())
                                .anyMatch(this::restores);
            }
            known.put(structure, restores);
        }
        return restores;
    }

    /** A renewal would reach a shared unit's other places too, so such a unit must belong to one renewed member alone. */
    public static Structure requireOwnSharedUnits(Structure system) {
        if (system.unnamed() instanceof Operation operation) {
            operation.parts().forEach(Restoration::requireOwnSharedUnits);
            return system;
        }
        for (Structure part : system.walk()) {
            if (part instanceof Renewed renewed) {
                renewed.member().walkOutside().stream()
                        .filter(Structure::shared)
                        .forEach(unit -> requireOwn(system, renewed, (Named) unit));
            }
        }
        return system;
    }

    @SuppressWarnings("ReferenceEquality") // A unit is one object.
    private static void requireOwn(Structure system, Renewed renewed, Named unit) {
        List<Structure> outside = system.walk(part -> part == renewed ? List.of() : part.parts());
        IdentityHashMap<Structure, Integer> counted = new IdentityHashMap<>();
        counted.put(renewed, 1);
        int copies = copies(system, counted)
                + outside.stream()
                        .filter(Structure::shared)
                        .mapToInt(shared -> copies(((Named) shared).body(), counted))
                        .sum();
        if (copies > 1 || outside.stream().anyMatch(part -> part == unit)) {
            throw new Refusal(
                    renewed.span(),
                    "the shared unit `" + unit.label()
                            + "` is renewed with this member, but also stands outside it or in another copy of it",
                    "repair or test the unit itself, in its declaration");
        }
    }

    /** How often the one structure that is counted stands in this one, outside shared units; 2 for any more than once. */
    private static int copies(Structure structure, IdentityHashMap<Structure, Integer> counted) {
        Integer copies = structure.shared() ? Integer.valueOf(0) : counted.get(structure);
        if (copies == null) {
            copies = Math.min(
                    2,
                    structure.members().isEmpty()
                            ? structure.parts().stream()
                                    .mapToInt(part -> copies(part, counted))
                                    .sum()
                            : structure.members().stream()
                                    .mapToInt(member -> copies(member.structure(), counted)
                                            * (member.count().isOne() ? 1 : 2))
                                    .sum());
            counted.put(structure, copies);
        }
        return copies;
    }
}
