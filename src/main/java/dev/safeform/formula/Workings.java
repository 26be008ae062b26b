package dev.safeform.formula;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.select;

import dev.safeform.algebra.Convolutions;
import dev.safeform.algebra.Expansion;
import dev.safeform.algebra.Signs;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.formula.notation.Notation;
import dev.safeform.formula.notation.SpareRates;
import dev.safeform.formula.notation.Specialiser;
import dev.safeform.model.Structure;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the formulas of one sheet share, and what they find that its reader must be told. */
final class Workings {
    /** With its values put in, a system of up to this many parts has its families written out. */
    private static final int FEW_PARTS = 400;

    /** Closed forms are sought member by member in a system of up to this many parts. */
    private static final int MOST_PARTS = 4_000;

    final DerivedSystem system;
    final Request request;
    final Notation notation;
    final Set<String> notes = new LinkedHashSet<>();

    /** The counts whose values were put in, so that the sheet holds for those values only. */
    final Set<Symbol> counts = new LinkedHashSet<>();

    final Set<Signs.Assumption> conditions = new LinkedHashSet<>();
    private final Map<Expr, Expansion> expansions = new HashMap<>();

    final List<Structure> parts;
    final SpareRates spareRates;

    Workings(DerivedSystem system, Request request) {
        this.system = system;
        this.request = request;
        this.parts = system.structure().walk();
        this.spareRates = new SpareRates(parts, system.best());
        this.notation = new Notation(request.forCode(), system.best(), spareRates, declaredNames());
    }

    /** The tree in a state, or in any if that is 0, with the values if they are asked for. */
    Expr specialised(Expr tree, int u) {
        return (request.values() && parts.size() <= FEW_PARTS
                        ? Specialiser.writingOut(FEW_PARTS)
                        : Specialiser.of(request.values()))
                .inState(tree, u);
    }

    boolean isWorthWritingOut() {
        return parts.size() <= MOST_PARTS
                || parts.stream().allMatch(part -> part.bounds().findAny().isEmpty());
    }

    /** Partial fractions hold for the general member of a family only if the rates of each one's spares differ. */
    boolean mayDivideByZero(Expr tree) {
        return tree.hasIndex()
                && Trees.nodes(tree, false).stream()
                        .anyMatch(node -> node.is(ChanceKind.STANDBY) && Trees.hasFreeIndex(node))
                && !spareRates.differ();
    }

    /** One result for state u, or for a symbolic u as many as differ. */
    Expr byCase(int u, IntFunction<Expr> inState) {
        return u > 0
                ? inState.apply(u)
                : select(
                        U,
                        IntStream.rangeClosed(1, system.best())
                                .mapToObj(inState)
                                .toList());
    }

    /** A concrete tree in state u, multiplied out. */
    Expansion expansion(Expr concrete, int u) {
        return expansions.computeIfAbsent(
                Convolutions.resolved(concrete, stages -> spareRates.joined(stages, u)), Expansion::of);
    }

    /** A closed form in state u that rests on signs. If there is one, the sheet states the conditions. */
    Optional<Expr> withSigns(int u, Function<Signs, Optional<Expr>> rule) {
        Signs signs = new Signs(Assumptions.notNegative(system.structure(), request.values()), u);
        // What is assumed of the general member of a family has not been held against the values of each.
        Optional<Expr> result = rule.apply(signs)
                .filter(found -> signs.conditions().stream()
                        .map(Signs.Assumption::value)
                        .noneMatch(value -> Trees.hasFreeIndex(value)
                                && Trees.parameters(value).stream().allMatch(parameter -> parameter.body() != null)));
        result.ifPresent(found -> conditions.addAll(signs.conditions()));
        return result.map(notation);
    }

    /** The names that the model declares, in its order. */
    List<String> declaredNames() {
        return system.model().document().declarations().stream()
                .map(declaration -> declaration.name().text())
                .toList();
    }

    boolean hasValues() {
        return Trees.hasValues(system.survival());
    }
}
