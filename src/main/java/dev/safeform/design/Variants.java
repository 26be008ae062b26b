package dev.safeform.design;

import dev.safeform.analysis.Subject;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.model.CheckedModel;
import dev.safeform.model.Checker;
import dev.safeform.model.Overrides;
import dev.safeform.model.Structure;
import dev.safeform.syntax.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A system, and the same system with other values of its parameters.
 *
 * @param choice finds the system, or its mode, in a model
 */
public record Variants(Subject present, Overrides overrides, Function<CheckedModel, Subject> choice) {
    public static Variants of(CheckedModel model, Overrides overrides, String system) {
        return new Variants(Subject.of(model, system), overrides, changed -> Subject.of(changed, system));
    }

    public Variants map(UnaryOperator<Subject> step) {
        return new Variants(step.apply(present), overrides, choice.andThen(step));
    }

    /** The system with these values; the model is checked again, but not parsed again. */
    Subject with(Map<String, Double> values) {
        Map<String, Node> nodes = new LinkedHashMap<>();
        values.forEach((name, value) -> nodes.put(name, Overrides.literal(name, value)));
        return choice.apply(Checker.check(present.model().document(), overrides.with(nodes)));
    }

    /** The parameter of this name, which must be one number: a list or a rule would be flattened unnoticed. */
    Symbol parameter(String name) {
        Set<Symbol> declared = present.model().parameters().keySet();
        Symbol parameter = declared.stream()
                .filter(symbol -> symbol.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "no parameter is named `" + name + "`",
                        Spelling.suggest(
                                name,
                                declared.stream().map(Symbol::name).toList(),
                                "declare it with `param " + name + " = …`")));
        List<Expr> variables = parameter.body() == null
                ? List.of()
                : Trees.freeVariables(new Inliner(symbol -> true).apply(parameter.body()));
        if (variables.stream().anyMatch(variable -> present.best() > 1 || !variable.equals(Exprs.U))) {
            throw new Refusal(
                    present.model().parameters().get(parameter),
                    "`" + name + "` depends on "
                            + Spelling.list(variables.stream()
                                    .map(variable -> variable.symbol().name())
                                    .toList())
                            + ", which one number in its place would undo",
                    "declare `param factor = 1`, multiply the value of `" + name + "` by it, and vary `factor`");
        }
        return parameter;
    }

    /** A parameter is whole if it enters a count, an m or an Erlang shape anywhere in the model. */
    Search.Domain domain(Symbol parameter) {
        List<Structure> users = present.model().systems().values().stream()
                .flatMap(system -> system.walk().stream())
                .filter(structure -> wholeValues(structure)
                        .anyMatch(value -> Trees.parameters(value).contains(parameter)))
                .toList();
        if (users.isEmpty()) {
            return Search.Domain.REAL;
        }
        return users.stream().allMatch(Structure.Standby.class::isInstance)
                ? Search.Domain.SPARES
                : Search.Domain.COUNT;
    }

    private static Stream<Expr> wholeValues(Structure structure) {
        if (structure instanceof Structure.Group group) {
            return Stream.concat(
                    Stream.of(group.threshold()), group.members().stream().map(Structure.Member::count));
        }
        if (structure instanceof Structure.Standby standby) {
            return standby.members().stream().map(Structure.Member::count);
        }
        if (structure instanceof Structure.Operation operation) {
            return operation.transitions().stream()
                    .flatMap(move -> Stream.ofNullable(move.sojourn()))
                    .flatMap(Variants::wholeValues);
        }
        return structure instanceof Structure.Lifetime lifetime && lifetime.law() == Structure.Law.ERLANG
                ? Stream.of(lifetime.arguments().get(0))
                : Stream.empty();
    }

    /** Why a variant was refused, on one line. */
    static String reason(Refusal refusal) {
        return refusal.messages().stream()
                .filter(Message::isError)
                .limit(1)
                .map(Variants::brief)
                .collect(Collectors.joining());
    }

    static String brief(Message message) {
        return message.text()
                + (message.span() == null ? "" : " (line " + message.span().line() + ")");
    }
}
