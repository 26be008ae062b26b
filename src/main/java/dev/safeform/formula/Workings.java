package dev.safeform.formula;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.select;

import dev.safeform.algebra.Expansion;
import dev.safeform.algebra.Signs;
import dev.safeform.analysis.DerivedSystem;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the formulas of one sheet share, and what they find that its reader must be told. */
final class Workings {
    final DerivedSystem system;
    final Request request;
    final Notation notation;
    final Set<String> notes = new LinkedHashSet<>();

    /** The counts whose values were put in, so that the sheet holds for those values only. */
    final Set<Symbol> counts = new LinkedHashSet<>();

    final Set<Signs.Assumption> conditions = new LinkedHashSet<>();
    private final Map<Expr, Expansion> expansions = new HashMap<>();

    Workings(DerivedSystem system, Request request) {
        this.system = system;
        this.request = request;
        this.notation = new Notation(request.forCode(), system.best());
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
        Optional<Expr> result = rule.apply(signs);
        result.ifPresent(found -> conditions.addAll(signs.conditions()));
        return result.map(notation);
    }

    boolean hasValues() {
        return Trees.hasValues(system.survival());
    }
}
