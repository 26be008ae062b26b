package dev.safeform.expr;

/** A pass that also reaches into the definitions of named pieces. */
public abstract class DeepRewriter extends Rewriter {
    /** The node with this pass applied to its arguments and, for a named piece, to its body. */
    protected final Expr descend(Expr node) {
        Expr body = node.is(ValueKind.SYMBOL) && node.symbol().isPiece()
                ? node.symbol().body()
                : null;
        if (body == null) {
            return Trees.mapArgs(node, this);
        }
        return node.symbol()
                .withBody(apply(body))
                .call(node.args().stream().map(this).toList());
    }
}
