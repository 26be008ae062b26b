package dev.safeform.design;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.analysis.Digits;
import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.model.CheckedModel;
import dev.safeform.syntax.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A system, and the same system with other values of its parameters.
 *
 * @param system the name of the whole system, of which the present one may be a mode
 * @param choice finds the system, or its mode, in a model
 */
public record Variants(
        DerivedSystem present, Overrides overrides, String system, Function<CheckedModel, DerivedSystem> choice) {
    public static Variants of(CheckedModel model, Overrides overrides, String system) {
        return new Variants(
                DerivedSystem.of(model, system), overrides, system, changed -> DerivedSystem.of(changed, system));
    }

    public Variants map(UnaryOperator<DerivedSystem> step) {
        return new Variants(step.apply(present), overrides, system, choice.andThen(step));
    }

    /** The system with these values; the model is checked again, but not parsed again. */
    DerivedSystem with(Map<String, Double> values) {
        Map<String, Node> nodes = new LinkedHashMap<>();
        values.forEach((name, value) -> nodes.put(name, Overrides.literal(name, value)));
        return choice.apply(Checker.checkSystem(present.model().document(), overrides.with(nodes), system));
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
                                name, declared.stream().map(Symbol::name).toList())));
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

    /** A parameter's value for people. A count keeps all of its digits. */
    public static String show(double value, int digits) {
        String rounded = Digits.show(value, digits);
        boolean count = value == Math.rint(value) && Math.abs(value) <= Limit.COPIES.most();
        return count && (Math.abs(value) < 1e10 || Double.parseDouble(rounded) != value)
                ? Long.toString((long) value)
                : rounded;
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
