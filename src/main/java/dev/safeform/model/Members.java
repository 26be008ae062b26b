package dev.safeform.model;

import static dev.safeform.expr.Exprs.ONE;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.model.Structure.Member;
import dev.safeform.syntax.Node;
import java.util.List;
import java.util.Optional;

/** Reads members with their counts. */
record Members(Context context, Values values, Structures structures) {
    List<Member> read(Node.Call call, List<Node> nodes, Scope scope, Limit limit) {
        if (nodes.size() > 1 && nodes.get(0) instanceof Node.Literal) {
            throw new Refusal(
                    nodes.get(0).span(),
                    "expected a member, but found a number",
                    Context.commaOr(call.span(), "a count is written like `3 * part`"));
        }
        List<Member> members = context.messages().each(nodes, Node::span, node -> member(node, scope, limit));
        Expr size = Member.total(members);
        context.require(
                call.span(),
                "the number of members of `" + call.callee().text() + "`",
                size,
                new Rule("at least 1", "give it a member", (value, exact) -> value >= 1));
        return members;
    }

    /** {@code count * structure}, where the count may itself be a product. */
    private Member member(Node node, Scope scope, Limit limit) {
        if (!(node instanceof Node.Chain chain)
                || !chain.operators().startsWith("*")
                || !chain.operators().endsWith("*")) {
            return new Member(node.span(), ONE, false, structures.member(node, scope));
        }
        int last = chain.operands().size() - 1;
        Span span = chain.operands()
                .get(0)
                .span()
                .through(chain.operands().get(last - 1).span());
        Node written = new Node.Chain(
                span, chain.operands().subList(0, last), chain.operators().substring(0, last));
        Optional<Expr> count = context.messages()
                .attempt(
                        span,
                        () -> context.requireWithin(limit, span, values.checked(written, scope, "a count", Rule.COUNT)));
        if (count.isEmpty() && chain.operands().get(last) instanceof Node.Literal) {
            throw Refusal.alreadyReported();
        }
        Member inner = member(chain.operands().get(last), scope, limit);
        return new Member(
                node.span(),
                context.requireWithin(
                        limit,
                        span,
                        count.orElseThrow(Refusal::alreadyReported).times(inner.count())),
                true,
                inner.structure());
    }
}
