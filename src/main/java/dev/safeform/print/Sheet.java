package dev.safeform.print;

import dev.safeform.diagnostic.Message;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Results in ordinary notation, ready for any printer. Their definitions and parameters are found through their symbols.
 *
 * @param declared the parameters of the model, in its order
 * @param order all names that the model declares, in its order
 * @param letter what every safety function is called, in place of S
 * @param anyBest whether cases are stated for any best state z
 */
public record Sheet(
        String title,
        String system,
        List<Equation> results,
        List<String> notes,
        Numbers numbers,
        List<Symbol> declared,
        List<String> order,
        boolean anyBest,
        String letter,
        List<Message> warnings) {
    /** Every symbol that the results rest on, in the order in which a reader meets them. */
    List<Symbol> symbols() {
        Set<Symbol> found = new LinkedHashSet<>();
        Deque<Expr> pending = new ArrayDeque<>();
        results.forEach(result -> pending.addAll(List.of(result.left(), result.right())));
        while (!pending.isEmpty()) {
            for (Expr node : Trees.nodes(pending.removeFirst(), false)) {
                if (node.is(ValueKind.SYMBOL) && found.add(node.symbol())) {
                    Optional.ofNullable(node.symbol().body()).ifPresent(pending::addLast);
                }
            }
        }
        return List.copyOf(found);
    }

    /** Whether an index stands anywhere. */
    boolean hasFamilies() {
        return symbols().stream().anyMatch(symbol -> symbol.role() == Symbol.Role.INDEX || symbol.isIndexed());
    }

    /** The kinds of node that are printed. */
    Set<Kind> kinds() {
        return results.stream()
                .flatMap(result -> Trees.nodes(Expr.raw(ValueKind.ADD, result.left(), result.right()), true).stream())
                .map(Expr::kind)
                .collect(Collectors.toSet());
    }

    /** This sheet, with a note on each parameter whose symbol does not show which it is, or whose list is cut short. */
    public Sheet withNotesOnNames() {
        Names names = new Names(this);
        List<String> all = Stream.of(
                        notes.stream(),
                        names.notes().stream(),
                        Line.complements(this, names).stream()
                                .limit(1)
                                .map(any -> "Each F is 1 − " + letter + " of the part that it names."),
                        parameters().stream().flatMap(parameter -> Line.noteOnValues(parameter).stream()))
                .flatMap(part -> part)
                .toList();
        return new Sheet(title, system, results, all, numbers, declared, order, anyBest, letter, warnings);
    }

    /** The symbols that are defined under "where". The units of networks come in the order of their declarations. */
    List<Symbol> definitions() {
        List<Symbol> all = symbols().stream()
                .filter(symbol -> symbol.isPiece() && symbol.body() != null)
                .toList();
        Iterator<Symbol> units = all.stream()
                .filter(symbol -> symbol.role() == Symbol.Role.UNIT)
                .sorted(Comparator.comparingInt(
                                (Symbol unit) -> order.indexOf(unit.subscript().replaceFirst("[\\[(].*", "")))
                        .thenComparingInt(unit -> unit.subscript().length())
                        .thenComparing(Symbol::subscript))
                .iterator();
        return all.stream()
                .map(symbol -> symbol.role() == Symbol.Role.UNIT ? units.next() : symbol)
                .toList();
    }

    /** The parameters that have values. */
    List<Symbol> parameters() {
        Map<String, Integer> order = new HashMap<>();
        declared.forEach(symbol -> order.put(symbol.name(), order.size()));
        return symbols().stream()
                .filter(symbol -> symbol.role() == Symbol.Role.PARAMETER && symbol.body() != null)
                .sorted(Comparator.comparingInt(
                                (Symbol symbol) -> order.getOrDefault(symbol.name() + symbol.subscript(), order.size()))
                        .thenComparing(Symbol::name)
                        .thenComparingInt(symbol -> symbol.subscript().length())
                        .thenComparing(Symbol::subscript))
                .toList();
    }

    Sheet with(List<Equation> others) {
        return new Sheet(title, system, others, notes, numbers, declared, order, anyBest, letter, warnings);
    }
}
