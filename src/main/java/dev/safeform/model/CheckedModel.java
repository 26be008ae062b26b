package dev.safeform.model;

import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.syntax.Document;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A model that has passed every check.
 *
 * @param systems by name, in the order of the file
 * @param parameters in the order of the file, each with the place of its declaration
 * @param sizes the parameters that enter an index or the end of a range
 * @param pinned by system, the parameters whose present values have shaped its structure
 * @param settingValues the critical state and the risk level as written, where they are given
 */
public record CheckedModel(
        Document document,
        Settings settings,
        Map<String, Structure> systems,
        Map<Symbol, Span> parameters,
        Set<Symbol> sizes,
        Map<String, List<Symbol>> pinned,
        List<Expr> settingValues,
        List<Message> warnings) {
    /** The names of the parameters on which a system of this model, its critical state or its risk level rests. */
    public Set<String> parametersOf(Structure system) {
        return Stream.concat(
                        settingValues.stream(),
                        Stream.concat(system.walk().stream(), system.walkInGeneral().stream())
                                .flatMap(part -> Stream.concat(part.values(), part.bounds())))
                .flatMap(value -> Trees.parameters(value).stream())
                .map(Symbol::name)
                .collect(Collectors.toSet());
    }

    /** Refuses a tree that needs a parameter with no value, unless that one is kept as an argument. */
    public void requireValues(Expr tree, Set<String> kept) {
        List<Message> missing = Trees.parameters(tree).stream()
                .filter(symbol -> symbol.body() == null && symbol.serial() == 0 && !kept.contains(symbol.name()))
                .map(symbol -> Message.error(
                        parameters.get(symbol),
                        "parameter `" + symbol.name() + "` has no value, and numbers need one",
                        "give it one here, or with --set " + symbol.name() + "=VALUE"))
                .toList();
        if (!missing.isEmpty()) {
            throw new Refusal(missing);
        }
    }
}
