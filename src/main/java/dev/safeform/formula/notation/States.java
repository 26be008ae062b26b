package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.select;

import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.rule.ModesRule;
import dev.safeform.rule.Unroller;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves what depends on the value of the state, while u itself may stay a symbol. */
public final class States {
    private States() {}

    /**
     * The tree as it is in state u, with no named piece and no case left in it.
     *
     * @param counts receives each count that was given its value, or is null if counts stay symbols
     */
    public static Expr concrete(Expr tree, int u, @Nullable Set<Symbol> counts) {
        Expr resolved = new Rewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                Expr index = node.is(ValueKind.SELECT) ? node.index().with(U, number(u)) : node;
                if (node.is(ValueKind.SELECT) && index.isNumber()) {
                    return apply(select(index, node.entries()));
                }
                if (counts == null || node.args().isEmpty()) {
                    return Trees.mapArgs(node, this);
                }
                List<Expr> args = new ArrayList<>();
                for (Expr arg : node.args()) {
                    args.add(isCount(node, args.size()) ? valued(arg, u, counts) : apply(arg));
                }
                return Trees.rebuild(node, args);
            }
        }.apply(new Inliner(States::isInlined).apply(counts == null ? tree : Specialiser.writtenOut(tree, u, counts)));
        return counts == null ? resolved : Unroller.concrete(withValues(resolved, u, counts), States::isInlined);
    }

    /** The tree with the cases of state u picked, and its pieces still named. */
    public static Expr inState(Expr tree, int u) {
        return new Rewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                Expr index = node.is(ValueKind.SELECT) ? node.index().with(U, number(u)) : node;
                return node.is(ValueKind.SELECT) && index.isNumber()
                        ? apply(select(index, node.entries()))
                        : Trees.mapArgs(node, this);
            }
        }.apply(tree);
    }

    /** The shares of modes keep their names. */
    private static boolean isInlined(Symbol symbol) {
        return symbol.isPiece() && !ModesRule.isShare(symbol);
    }

    /** A count that has been given its value has it everywhere, in rates too. */
    private static Expr withValues(Expr tree, int u, Set<Symbol> counts) {
        return new Rewriter() {
            @Override
            protected Expr rewrite(Expr node) {
                return node.is(ValueKind.SYMBOL) && counts.contains(node.symbol())
                        ? Inliner.values(node, u)
                        : Trees.mapArgs(node, this);
            }
        }.apply(tree);
    }

    public static Expr valued(Expr count, int u, Set<Symbol> counts) {
        Trees.parameters(count).stream()
                .filter(parameter -> parameter.body() != null)
                .forEach(counts::add);
        return Trees.hasValues(count) ? Inliner.values(count, u) : count;
    }

    static boolean isCount(Expr node, int position) {
        return node.nameAt(position).isCount()
                && !(node.is(ChanceKind.COPIES) && node.arg(Arg.MEMBER).is(ChanceKind.DECAY));
    }
}
