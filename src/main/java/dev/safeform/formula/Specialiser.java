package dev.safeform.formula;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Fixes the state and puts in chosen parameters, while named pieces stay named. */
final class Specialiser extends DeepRewriter {
    private final Predicate<Symbol> inlined;

    private Specialiser(Predicate<Symbol> inlined) {
        this.inlined = inlined;
    }

    /** The tree in a state, or in any if that is 0. Parameters that hold a matrix or a list by distance always go in. */
    static Expr of(Expr tree, int state, boolean values) {
        return new Specialiser(symbol -> values || isPositional(symbol))
                .apply(state == 0 ? tree : tree.with(U, number(state)));
    }

    /** The tree with these parameters put in. */
    static Expr with(Expr tree, Set<Symbol> parameters) {
        return new Specialiser(parameters::contains).apply(tree);
    }

    private static boolean isPositional(Symbol parameter) {
        return Trees.nodes(parameter.call(), true).stream()
                .anyMatch(node -> node.is(ValueKind.SELECT) && !Trees.contains(node.index(), U));
    }

    @Override
    protected Expr rewrite(Expr node) {
        Symbol symbol = node.is(ValueKind.SYMBOL) ? node.symbol() : null;
        Expr body = symbol == null ? null : symbol.body();
        if (symbol == null || body == null) {
            return Trees.mapArgs(node, this);
        }
        List<Expr> args = node.args().stream().map(this).toList();
        if (!symbol.isPiece()) {
            return inlined.test(symbol) ? apply(symbol.apply(args)) : symbol.call(args);
        }
        // A piece taken in one state becomes a definition of its own, such as S(t,2).
        int position = symbol.formals().indexOf(U);
        List<Expr> formals = new ArrayList<>(symbol.formals());
        if (position >= 0 && args.get(position).isNumber()) {
            formals.set(position, args.get(position));
            body = body.with(U, args.get(position));
        }
        Expr own = apply(body);
        return own.isNumber()
                ? own
                : new Symbol(symbol.name(), symbol.subscript(), symbol.role(), "", List.copyOf(formals), own, 0)
                        .call(args);
    }
}
