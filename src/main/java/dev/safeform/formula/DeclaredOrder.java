package dev.safeform.formula;

import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.ValueKind;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts the terms of a sum of parameters, such as the rates in an exponent, in the order of their declarations. */
final class DeclaredOrder extends DeepRewriter {
    private final Map<String, Integer> places = new HashMap<>();

    DeclaredOrder(Collection<Symbol> parameters) {
        parameters.forEach(parameter -> places.put(parameter.name(), places.size()));
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (!node.is(ValueKind.ADD)) {
            return descend(node);
        }
        List<Expr> terms = node.args().stream().map(this).toList();
        return Expr.raw(
                ValueKind.ADD,
                terms.stream().allMatch(term -> place(term) >= 0)
                        ? terms.stream()
                                .sorted(Comparator.comparingInt(this::place))
                                .toList()
                        : terms);
    }

    private int place(Expr term) {
        Expr bare = Exprs.withoutCoefficient(term);
        return bare.is(ValueKind.SYMBOL) && bare.symbol().role() == Symbol.Role.PARAMETER
                ? places.getOrDefault(bare.symbol().name(), -1)
                : -1;
    }
}
