package dev.safeform.derive.importance;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.derive.Derivation;
import dev.safeform.derive.SharedUnits;
import dev.safeform.derive.Sojourns;
import dev.safeform.derive.diagram.Circuit;
import dev.safeform.derive.importance.UnitPositions.Place;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** How a system depends on each of its units. Its diagrams are made once, and threads may share them. A load-sharing or standby group is one unit. */
public final class Dependence {
    /** Up to this many units, copies that hold a shared unit are written out one by one. */
    private static final int WRITTEN_OUT = 500;
    /** A difference that is a smaller share of its terms than this has too few digits left. */
    private static final double LEAST_LEAD = 1e-6;

    private static final long WORK_OF_A_UNIT = 30;

    /**
     * One of {@code copies} units in like positions.
     *
     * @param path the names that lead to it; no two units have the same
     */
    public record Unit(List<String> path, double copies, UpAndDown odds, Pivot pivot) {
        Unit with(Pivot other) {
            return new Unit(path, copies, odds, other);
        }
    }

    private record Case(UpAndDown odds, Map<List<String>, Unit> units) {}

    /** A structure, ready to be solved at any time. */
    private interface Solver {
        Case at(ValuesAtTime atTime);
    }

    private final ValuesAtTime counts;
    private final IdentityHashMap<Structure, String> sharedNames = new IdentityHashMap<>();
    private final Solver whole;
    private final Set<Expr> chances = new LinkedHashSet<>();
    private long work;

    /** For the chance that the derivation gives. Only what does not change with time is taken from these values. */
    public Dependence(Structure system, Derivation derivation, ValuesAtTime counts) {
        this.counts = counts;
        this.whole = system.unnamed() instanceof Operation operation
                ? modes(operation, derivation)
                : solver(system, List.of(), derivation);
    }

    /** The units, always in the same order. */
    public List<Unit> at(ValuesAtTime atTime) {
        return List.copyOf(whole.at(atTime).units.values());
    }

    /** Those of the units, also of any on which the system does not depend. */
    public List<Expr> chances() {
        return List.copyOf(chances);
    }

    /** What one time costs, in nodes of a diagram. */
    public long work() {
        return work;
    }

    private Solver modes(Operation operation, Derivation derivation) {
        List<Solver> modes = operation.modes().stream()
                .map(mode -> solver(mode.structure(), List.of("mode " + mode.name()), derivation))
                .toList();
        List<Double> shares =
                Sojourns.longRun(operation).shares().stream().map(counts::value).toList();
        return atTime ->
                mixed(shares, modes.stream().map(mode -> mode.at(atTime)).toList());
    }

    private Solver solver(Structure structure, List<String> path, Derivation derivation) {
        SharedUnits sharing = new SharedUnits(derivation);
        if (derivation.isEntangled(structure) && sharing.holdsShared(structure)) {
            throw new Refusal(
                    "with repair and shared units, S is no function of the units' own safety functions",
                    "rank them with --of unavailability");
        }
        Optional<Named> fixed = sharing.worthFixing(structure);
        if (fixed.isPresent() && writtenOut(structure, sharing, new IdentityHashMap<>()) > WRITTEN_OUT) {
            return byCases(fixed.get(), structure, path, derivation);
        }
        UnitPositions positions = new UnitPositions(derivation, counts, sharedNames, false);
        Circuit root = positions.circuit(structure, new Place(path, false, 1));
        ModuleDiagrams diagrams = new ModuleDiagrams(root, counts::count);
        Map<Circuit, Place> leaves = positions.leaves();
        leaves.keySet().forEach(leaf -> chances.add(leaf.chance()));
        work += diagrams.nodes() + WORK_OF_A_UNIT * leaves.size();
        return atTime -> solve(root, leaves, new ModulePivots(diagrams, atTime));
    }

    private static Case solve(Circuit root, Map<Circuit, Place> leaves, ModulePivots modules) {
        Map<Circuit, Pivot> pivots = new HashMap<>();
        modules.forEachLeaf(root, Pivot.ITSELF, pivots::put);
        Map<List<String>, Unit> units = new LinkedHashMap<>();
        leaves.forEach((leaf, place) -> units.put(
                place.path(),
                new Unit(place.path(), place.copies(), modules.odds(leaf), Objects.requireNonNull(pivots.get(leaf)))));
        return new Case(modules.odds(root), units);
    }

    private double writtenOut(Structure structure, SharedUnits sharing, IdentityHashMap<Structure, Double> known) {
        Double size = sharing.holdsShared(structure) ? known.get(structure) : Double.valueOf(1);
        if (size == null) {
            size = structure instanceof Structure.Group group
                    ? group.members().stream()
                            .mapToDouble(member ->
                                    counts.count(member.count()) * writtenOut(member.structure(), sharing, known))
                            .sum()
                    : structure.parts().stream()
                            .mapToDouble(part -> writtenOut(part, sharing, known))
                            .sum();
            known.put(structure, size);
        }
        return size;
    }

    /** Takes the system with a shared unit up and with it down, so that large counts stay counts. */
    private Solver byCases(Structure unit, Structure structure, List<String> path, Derivation derivation) {
        Solver own = solver(unit, List.of(), derivation);
        Solver up = solver(structure, path, derivation.given(unit, ONE));
        Solver down = solver(structure, path, derivation.given(unit, ZERO));
        return atTime -> joined(own.at(atTime), up.at(atTime), down.at(atTime));
    }

    private static Case joined(Case own, Case up, Case down) {
        Case whole = mixed(List.of(own.odds.up(), own.odds.down()), List.of(up, down));
        Pivot outer = new Pivot(up.odds.lead(down.odds, LEAST_LEAD), up.odds.down());
        own.units.forEach((key, inner) -> whole.units.put(key, inner.with(outer.then(inner.pivot))));
        return whole;
    }

    /** A case in which a unit has no part is down as often with that unit perfect. */
    private static Case mixed(List<Double> weights, List<Case> cases) {
        Map<List<String>, Unit> units = new LinkedHashMap<>();
        cases.forEach(one -> one.units.forEach((key, unit) -> units.putIfAbsent(key, unit.with(new Pivot(0, 0)))));
        UpAndDown odds = new UpAndDown(0, 0);
        for (int i = 0; i < cases.size(); i++) {
            double weight = weights.get(i);
            Case one = cases.get(i);
            odds = new UpAndDown(odds.up() + weight * one.odds.up(), odds.down() + weight * one.odds.down());
            units.replaceAll((key, sum) -> {
                Unit here = one.units.get(key);
                return sum.with(sum.pivot.plus(weight, here == null ? new Pivot(0, one.odds.down()) : here.pivot));
            });
        }
        return new Case(odds, units);
    }
}
