package dev.safeform.print;

import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Arg;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the variables that must differ in name: those of which one is in the scope of the other. A scope reaches into
 * the functions that a variable is passed to, since SymPy, Wolfram and readers all put an argument in by its name.
 */
final class Rivals {
    private final Map<Symbol, Set<Symbol>> rivals = new LinkedHashMap<>();
    private final Map<Symbol, Set<Symbol>> bound = new HashMap<>();

    private Rivals() {}

    /** Each variable of a sheet but t and u, in the order in which a reader meets them, with its rivals. */
    static Map<Symbol, Set<Symbol>> of(Sheet sheet) {
        Rivals found = new Rivals();
        sheet.results().forEach(result -> found.read(result.left(), result.right()));
        Stream.concat(sheet.definitions().stream(), sheet.parameters().stream())
                .forEach(symbol -> found.read(symbol.call(), Objects.requireNonNull(symbol.body())));
        return found.rivals;
    }

    private void read(Expr left, Expr right) {
        Interruption.check();
        Expr equation = Expr.raw(ValueKind.ADD, left, right);
        List<Symbol> all = variables(equation);
        all.forEach(this::rivals);
        meet(variables(left), all);
        for (Expr node : Trees.nodes(equation, false)) {
            if (binds(node)) {
                meet(List.of(node.arg(Arg.VARIABLE).symbol()), variables(node));
            } else if (node.is(ValueKind.SYMBOL) && node.symbol().body() != null) {
                List<Symbol> passed = variables(node);
                meet(passed, passed.isEmpty() ? Set.of() : boundIn(node.symbol()));
            }
        }
    }

    private static boolean binds(Expr node) {
        return node.kind().signature().fixed().contains(Arg.VARIABLE);
    }

    private Set<Symbol> rivals(Symbol variable) {
        return rivals.computeIfAbsent(variable, key -> new HashSet<>());
    }

    private void meet(Collection<Symbol> some, Collection<Symbol> others) {
        some.forEach(variable -> rivals(variable).addAll(others));
        others.forEach(other -> rivals(other).addAll(some));
    }

    /** The variables that a definition binds, itself or in the definitions that it calls. */
    private Set<Symbol> boundIn(Symbol definition) {
        Set<Symbol> inside = bound.get(definition);
        if (inside == null) {
            inside = new LinkedHashSet<>();
            Expr body = definition.body();
            for (Expr node : body == null ? Set.<Expr>of() : Trees.nodes(body, false)) {
                if (binds(node)) {
                    inside.add(node.arg(Arg.VARIABLE).symbol());
                } else if (node.is(ValueKind.SYMBOL)) {
                    inside.addAll(boundIn(node.symbol()));
                }
            }
            bound.put(definition, inside);
        }
        return inside;
    }

    private static List<Symbol> variables(Expr expr) {
        return Trees.nodes(expr, false).stream()
                .filter(node -> node.isVariable() && !node.equals(T) && !node.equals(U))
                .map(Expr::symbol)
                .toList();
    }
}
