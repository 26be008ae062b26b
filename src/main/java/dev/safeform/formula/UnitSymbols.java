package dev.safeform.formula;

import dev.safeform.derive.Derivation;
import dev.safeform.derive.SharedUnits;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.notation.Notation;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Prepares networks and shared units for print. Where all units have one law, they become one function p. Otherwise each
 * keeps its name, and the factors of a product come in the order of their declarations.
 */
final class UnitSymbols extends DeepRewriter {
    /** More units than this are written like any other members, whose rates add up. */
    private static final int MOST_NAMED = 200;

    private final Workings work;
    private final int state;
    private final SharedUnits shared;

    /** The place of each unit's declaration, by its label. */
    private final Map<String, Integer> places = new HashMap<>();

    private final Map<Expr, Expr> commonLaws = new HashMap<>();
    private final Set<String> dissolved = new HashSet<>();
    private final Map<Expr, Integer> firstPlaces = new HashMap<>();

    private UnitSymbols(Workings work, int state) {
        this.work = work;
        this.state = state;
        this.shared = new SharedUnits(Derivation.of(work.system.best()));
    }

    /** Takes the tree in a state, or in any if that is 0. */
    static Expr named(Workings work, Expr tree, int state) {
        UnitSymbols units = new UnitSymbols(work, state);
        Set<String> printed = Trees.nodes(tree, Symbol::isPiece).stream()
                .filter(node -> node.is(ValueKind.SYMBOL))
                .map(node -> node.symbol().subscript())
                .collect(Collectors.toSet());
        for (Structure part : work.parts) {
            if (part instanceof Operation operation) {
                operation.parts().stream().filter(units.shared::holdsShared).forEach(units::survey);
            } else if (part instanceof Structure.Network
                    ? !units.shared.holdsShared(part)
                    : (part == work.parts.get(0) || (part instanceof Named block && printed.contains(block.label())))
                            && !(part.unnamed() instanceof Operation)
                            && part.parts().stream().anyMatch(units.shared::holdsShared)) {
                units.survey(part);
            }
        }
        return units.places.isEmpty() && units.commonLaws.isEmpty() ? tree : units.apply(tree);
    }

    /** Notes the units of a network, or of a structure that shares none with the rest. */
    private void survey(Structure whole) {
        List<Structure> units = new ArrayList<>();
        List<String> blocks = new ArrayList<>();
        Set<Structure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Structure> pending = new ArrayDeque<>(whole.parts());
        while (!pending.isEmpty()) {
            Structure part = pending.pop();
            boolean open = part instanceof Named block
                    ? shared.holdsShared(block.body())
                    : part instanceof Structure.Group || part instanceof Structure.Network;
            if (seen.add(part)) {
                (open ? pending : units).addAll(open ? part.parts() : List.of(part));
                if (open && part instanceof Named block) {
                    blocks.add(block.label());
                }
            }
        }
        if (units.size() > MOST_NAMED) {
            return;
        }
        List<Expr> laws = units.stream().map(this::law).distinct().limit(2).toList();
        List<Named> named = units.stream()
                .filter(Named.class::isInstance)
                .map(Named.class::cast)
                .toList();
        if (laws.size() == 1 && units.size() > 1 && !laws.get(0).isNumber()) {
            commonLaws.computeIfAbsent(
                    laws.get(0),
                    law -> Symbol.define(
                            Notation.COMMON_LAW,
                            commonLaws.isEmpty() ? "" : Integer.toString(commonLaws.size() + 1),
                            Symbol.Role.UNIT,
                            law));
            named.forEach(unit -> dissolved.add(unit.label()));
            dissolved.addAll(blocks);
        } else {
            List<String> declared = work.declaredNames();
            named.forEach(unit -> places.put(unit.label(), declared.indexOf(unit.name())));
        }
    }

    private Expr law(Structure unit) {
        return Inliner.pieces(work.specialised(Derivation.survival(unit, work.system.best()), state));
    }

    @Override
    protected Expr rewrite(Expr node) {
        boolean isPart = node.is(ValueKind.SYMBOL)
                && node.symbol().isPiece()
                && node.symbol().name().equals("S");
        if (isPart && places.containsKey(node.symbol().subscript())) {
            Expr call = descend(node);
            Symbol own = call.symbol();
            return new Symbol(own.name(), own.subscript(), Symbol.Role.UNIT, "", own.formals(), own.body(), 0)
                    .call(call.args());
        }
        if (isPart && dissolved.contains(node.symbol().subscript())) {
            return commonLaws.containsKey(Inliner.pieces(node))
                    ? apply(Inliner.pieces(node))
                    : apply(node.symbol().apply(node.args()));
        }
        if (commonLaws.containsKey(node)) {
            return commonLaws.get(node);
        }
        Expr mapped = descend(node);
        if (!mapped.is(ChanceKind.ALL) || firstPlace(mapped) == Integer.MAX_VALUE) {
            return mapped;
        }
        return Chances.all(mapped.args().stream()
                .flatMap(factor -> Exprs.parts(ChanceKind.ALL, factor).stream())
                .sorted(Comparator.comparing((Expr factor) ->
                                !(factor.is(ChanceKind.NOT) ? factor.operand() : factor).is(ValueKind.SYMBOL))
                        .thenComparing(this::firstPlace))
                .toList());
    }

    private int firstPlace(Expr node) {
        Integer place =
                node.is(ValueKind.SYMBOL) ? places.getOrDefault(node.symbol().subscript(), Integer.MAX_VALUE) : null;
        place = place == null ? firstPlaces.get(node) : place;
        if (place == null) {
            place = node.args().stream().mapToInt(this::firstPlace).min().orElse(Integer.MAX_VALUE);
            firstPlaces.put(node, place);
        }
        return place;
    }
}
