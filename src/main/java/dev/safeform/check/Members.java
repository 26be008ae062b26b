package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.model.Lineup;
import dev.safeform.model.Member;
import dev.safeform.syntax.Node;
import java.util.List;
import java.util.Optional;

/** Reads members with their counts. */
record Members(Context context, Values values, Structures structures) {
    Lineup<Member> read(Node.Call call, List<Node> nodes, Scope scope, Limit limit) {
        if (nodes.size() > 1 && nodes.get(0) instanceof Node.Literal) {
            throw new Refusal(
                    nodes.get(0).span(),
                    "expected a member, but found a number",
                    "a count is written like `3 * part`, and a fixed probability survival(…)",
                    counted(call, nodes));
        }
        Families families = new Families(context, values);
        Lineup<Member> members =
                families.read(families.places(nodes, scope), place -> member(place.item(), place.scope(), limit));
        Expr size = members.total(Member::count);
        context.require(
                call.span(),
                "the number of members of `" + call.callee().text() + "`",
                size,
                new Rule("at least 1", "give it a member", (value, exact) -> value >= 1));
        return members;
    }

    /** In at_least(2, 3, a) the 3 is the count of a; in at_least(2, 3, a, b, c) it says how many members follow. */
    private static List<Mend> counted(Node.Call call, List<Node> nodes) {
        Span number = nodes.get(0).span();
        Span member = nodes.get(1).span();
        if (nodes.stream().anyMatch(Node.Chain.class::isInstance) || number.line() != member.line()) {
            return List.of();
        }
        if (nodes.size() == 2) {
            return List.of(Mend.replacing(number.through(member), number.text() + " * " + member.text()));
        }
        boolean total =
                call.arguments().size() > nodes.size() && number.text().equals(Integer.toString(nodes.size() - 1));
        return total
                ? List.of(new Mend(
                        "leave it out: the members are counted for you",
                        List.of(new Mend.Edit(number.through(member), member.text()))))
                : List.of();
    }

    /** n + 1 * a, with brackets round its count. */
    static List<Mend> bracketed(Node.Chain sum) {
        if (!(sum.operands().get(sum.operands().size() - 1) instanceof Node.Chain product)
                || product.operands().size() < 2) {
            return List.of();
        }
        Span count = sum.span()
                .through(product.operands().get(product.operands().size() - 2).span());
        return List.of(Mend.replacing(
                sum.span(),
                "(" + count.text() + ")"
                        + sum.span()
                                .text()
                                .substring(Math.min(
                                        count.text().length(), sum.span().text().length()))));
    }

    /** {@code factor * member}, where the factor may itself be a product. */
    record Multiple(Node factor, Node member) {
        static Optional<Multiple> of(Node node) {
            if (!(node instanceof Node.Chain chain)
                    || !chain.operators().startsWith("*")
                    || !chain.operators().endsWith("*")) {
                return Optional.empty();
            }
            List<Node> factors = chain.operands().subList(0, chain.operands().size() - 1);
            Span span = factors.get(0)
                    .span()
                    .through(factors.get(factors.size() - 1).span());
            return Optional.of(new Multiple(
                    new Node.Chain(span, factors, chain.operators().substring(0, factors.size())),
                    chain.operands().get(factors.size())));
        }
    }

    private Member member(Node node, Scope scope, Limit limit) {
        Multiple multiple = Multiple.of(node).orElse(null);
        if (multiple == null) {
            return new Member(node.span(), ONE, false, structures.listed(node, scope, false));
        }
        Node written = multiple.factor;
        Span span = written.span();
        Optional<Expr> count = context.messages()
                .attempt(
                        span,
                        () -> context.requireWithin(
                                limit, span, values.checked(written, scope, "a count", Rule.COUNT)));
        if (count.isEmpty() && multiple.member instanceof Node.Literal) {
            throw Refusal.alreadyReported();
        }
        Member inner = member(multiple.member, scope, limit);
        return new Member(
                node.span(),
                context.requireWithin(
                        limit, span, count.orElseThrow(Refusal::alreadyReported).times(inner.count())),
                true,
                inner.structure());
    }
}
