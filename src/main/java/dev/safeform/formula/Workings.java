package dev.safeform.formula;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.select;

import dev.safeform.algebra.Expansion;
import dev.safeform.algebra.Signs;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.derive.Derivation;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.model.Structure;
import dev.safeform.rule.StandbyRule;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    private final List<Structure> parts;
    private @Nullable Boolean sparesDiffer;

    Workings(DerivedSystem system, Request request) {
        this.system = system;
        this.request = request;
        this.notation = new Notation(request.forCode(), system.best(), this::sparesDiffer);
        this.parts = system.structure().walk();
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

    /** Whether no standby group, in any member of any family, has two spares with one rate. */
    boolean sparesDiffer() {
        if (sparesDiffer == null) {
            sparesDiffer = parts.stream()
                    .filter(Structure.Standby.class::isInstance)
                    .allMatch(group -> IntStream.rangeClosed(1, system.best()).allMatch(u -> {
                        List<Expr> rates = group.parts().stream()
                                .flatMap(spare ->
                                        StandbyRule.scaledTime(
                                                Inliner.values(Derivation.survival(spare, system.best()), u))
                                                .stream())
                                .toList();
                        return Set.copyOf(rates).size() == rates.size();
                    }));
        }
        return sparesDiffer;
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

    Expansion expansion(Expr concrete) {
        return expansions.computeIfAbsent(concrete, Expansion::of);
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

    boolean hasValues() {
        return Trees.hasValues(system.survival());
    }
}
