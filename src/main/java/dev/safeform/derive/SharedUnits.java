package dev.safeform.derive;

import static dev.safeform.expr.Chances.decision;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.select;

import dev.safeform.derive.diagram.Circuit;
import dev.safeform.derive.diagram.Circuit.Input;
import dev.safeform.derive.diagram.Modules;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.model.Member;
import dev.safeform.model.Named;
import dev.safeform.model.Renewed;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Group;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Derives a structure in which one unit may stand in several places. */
public final class SharedUnits {
    /** Each unit that is fixed in turn doubles the work. */
    private static final int MOST_FIXED = 6;

    private final Derivation derivation;
    private final IdentityHashMap<Structure, Boolean> holding = new IdentityHashMap<>();
    private final IdentityHashMap<Structure, Circuit> shared = new IdentityHashMap<>();
    private int gates;
    private final Set<Structure> expanded = Collections.newSetFromMap(new IdentityHashMap<>());

    public SharedUnits(Derivation derivation) {
        this.derivation = derivation;
    }

    static Expr ofIndependent(Structure.Network network, List<Expr> chances) {
        return Modules.survival(
                Circuit.gate(
                        network,
                        chances.stream()
                                .map(chance -> new Input(ONE, Circuit.leaf(chance)))
                                .toList()),
                Expr::whole);
    }

    Expr survival(Structure system) {
        if (!holdsShared(system)) {
            return derivation.independent(system);
        }
        Optional<Named> fixed = worthFixing(system);
        if (fixed.isPresent()) {
            Structure unit = fixed.get();
            return decision(
                    derivation.independent(unit),
                    derivation.given(unit, ONE).whole(system),
                    derivation.given(unit, ZERO).whole(system));
        }
        List<Expr> byState = new ArrayList<>();
        for (int u = 1; u <= derivation.best(); u++) {
            Counts counts = new Counts(u);
            shared.clear();
            gates = 0;
            Expr survival = Modules.survival(circuit(system, counts), counts);
            if (!counts.varied) {
                return survival;
            }
            byState.add(survival);
        }
        return select(U, byState);
    }

    /** Once the few units that all copies share are fixed, the copies are independent and their count stays a count. */
    public Optional<Named> worthFixing(Structure system) {
        List<Named> copied = sharedByCopies(system);
        return copied.size() <= MOST_FIXED && copied.stream().noneMatch(unit -> holdsShared(unit.body()))
                ? copied.stream().findFirst()
                : Optional.empty();
    }

    /** Reads counts in one state, and notes whether the state mattered. */
    private final class Counts implements Modules.Counter {
        private final int state;
        private boolean varied;

        Counts(int state) {
            this.state = state;
        }

        @Override
        public long of(Expr count) {
            derivation.writesOut(count);
            varied |= Trees.contains(count, U);
            Expr value = Inliner.values(count, state);
            if (!value.isWhole()) {
                throw new Refusal(
                        "a count among shared units needs a value",
                        "give "
                                + Spelling.list(Trees.parameters(value).stream()
                                        .map(Symbol::name)
                                        .toList()) + " one, in the model or with --set");
            }
            return value.whole();
        }
    }

    public boolean holdsShared(Structure structure) {
        Boolean holds = holding.get(structure);
        if (holds == null) {
            holds = !derivation.isGiven(structure) && (structure.shared() || holdsSharedInside(structure));
            holding.put(structure, holds);
        }
        return holds;
    }

    private boolean holdsSharedInside(Structure structure) {
        return !(structure instanceof Renewed)
                && (anyHoldsShared(structure.parts()) || anyHoldsShared(structure.generalParts()));
    }

    private boolean anyHoldsShared(List<Structure> parts) {
        for (Structure part : parts) {
            if (holdsShared(part)) {
                return true;
            }
        }
        return false;
    }

    private List<Named> sharedByCopies(Structure system) {
        Set<Structure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return system.walkOutside().stream()
                .flatMap(structure -> structure instanceof Group group ? repeated(group) : Stream.empty())
                .filter(this::holdsShared)
                .flatMap(member -> Stream.concat(
                        member.walkOutside().stream(),
                        member.walk(part -> part instanceof Renewed ? List.of() : part.generalParts()).stream()))
                .filter(unit -> unit.shared() && holdsShared(unit) && seen.add(unit))
                .map(Named.class::cast)
                .toList();
    }

    /** The members that stand for several, and all of a group that can keep its families once their shared units are fixed. */
    private static Stream<Structure> repeated(Group group) {
        boolean general = group.lineup().hasFamily()
                && group.walkInGeneral().stream().noneMatch(Structure.Unsized.class::isInstance);
        return Stream.concat(
                group.members().stream()
                        .filter(member -> !member.count().isOne())
                        .map(Member::structure),
                general ? group.generalParts().stream() : Stream.empty());
    }

    private Circuit circuit(Structure structure, Counts counts) {
        Circuit circuit = shared.get(structure);
        if (circuit != null) {
            return circuit;
        }
        if (!holdsSharedInside(structure)) {
            circuit = Circuit.leaf(derivation.independent(structure));
        } else {
            if (structure instanceof Group group && !group.lineup().isSized()) {
                throw Derivation.needsSize();
            }
            structure.bounds().forEach(derivation::writesOut);
            List<Input> inputs = new ArrayList<>();
            List<Member> members = structure instanceof Group group ? group.members() : List.of();
            for (Member member : members) {
                if (holdsShared(member.structure())) {
                    for (long copy = counts.of(member.count()); copy > 0; copy--) {
                        // Only copies make the circuit larger than the model.
                        gates += member.count().isOne()
                                        && (member.structure().shared() || expanded.add(member.structure()))
                                ? 0
                                : 1;
                        Limit.DIAGRAM_UNITS.check(gates / 4.0, "declare as shared only what stands in several places");
                        inputs.add(new Input(ONE, circuit(member.structure(), counts)));
                    }
                } else {
                    inputs.add(new Input(member.count(), circuit(member.structure(), counts)));
                }
            }
            if (members.isEmpty()) {
                structure.parts().forEach(part -> inputs.add(new Input(ONE, circuit(part, counts))));
            }
            circuit = Circuit.gate(structure, inputs);
        }
        if (structure.shared() && !derivation.isGiven(structure)) {
            shared.put(structure, circuit);
        }
        return circuit;
    }
}
