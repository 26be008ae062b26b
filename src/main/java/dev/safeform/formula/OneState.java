package dev.safeform.formula;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.U;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.print.Equation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** With the states 0 and 1 there is only u = 1, so a function that is only taken there is written without it. */
final class OneState extends Rewriter {
    private final Set<String> takenElsewhere = new HashSet<>();

    private OneState() {}

    static Equation withoutState(Equation equation) {
        OneState pass = new OneState();
        Trees.nodes(equation.right().with(U, ONE), true).stream()
                .filter(node -> node.is(ValueKind.SYMBOL) && !node.symbol().isPiece())
                .filter(call -> IntStream.range(0, call.args().size())
                        .anyMatch(i -> call.symbol().formals().get(i).equals(U)
                                && !call.arg(i).isOne()
                                && !call.arg(i).equals(U)))
                .forEach(call -> pass.takenElsewhere.add(call.symbol().name()));
        return equation.with(pass.apply(equation.left()), pass.apply(equation.right()));
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (node.equals(U) || !node.hasSymbols()) {
            return node.equals(U) ? ONE : node;
        }
        List<Expr> args = node.args().stream().map(this).toList();
        if (!node.is(ValueKind.SYMBOL)) {
            boolean order = node.is(ValueKind.ADD)
                    && args.stream().noneMatch(arg -> arg.is(ValueKind.ADD))
                    && args.stream().filter(Expr::isNumber).count() < 2;
            return order ? Expr.raw(ValueKind.ADD, args) : Trees.rebuild(node, args);
        }
        Symbol symbol = node.symbol();
        if (!symbol.isPiece() && takenElsewhere.contains(symbol.name())) {
            return symbol.call(args);
        }
        List<Integer> kept = IntStream.range(0, args.size())
                .filter(i -> !symbol.formals().get(i).equals(U)
                        && !symbol.formals().get(i).isOne())
                .boxed()
                .toList();
        return new Symbol(
                        symbol.name(),
                        symbol.subscript(),
                        symbol.role(),
                        symbol.latex(),
                        kept.stream().map(symbol.formals()::get).toList(),
                        symbol.body() == null ? null : apply(symbol.body()),
                        symbol.serial())
                .call(kept.stream().map(args::get).toList());
    }
}
