package dev.safeform.expr;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A pass from tree to tree that works on each distinct node once. */
public abstract class Rewriter implements UnaryOperator<Expr> {
    private final Map<Expr, Expr> done = new HashMap<>();

    /** What the node becomes. Call {@link #apply} for its arguments. */
    protected abstract Expr rewrite(Expr node);

    @Override
    public final Expr apply(Expr node) {
        Expr result = done.get(node);
        if (result == null) {
            Interruption.check();
            result = rewrite(node);
            done.put(node, result);
            Limit.TREE_NODES.check(done.size(), "split the model, or write repeated members as counts");
        }
        return result;
    }
}
