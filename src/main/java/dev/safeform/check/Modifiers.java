package dev.safeform.check;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.model.Lineup;
import dev.safeform.model.Member;
import dev.safeform.model.Mixture;
import dev.safeform.model.Mixture.Choice;
import dev.safeform.model.Structure;
import dev.safeform.syntax.Node;
import java.util.List;

/** Reads what makes one member of others: a mixture, and an age. */
record Modifiers(Context context, Values values, Structures structures) {

    Structure mixture(Node.Call call, Scope scope) {
        List<Node> nodes = Arguments.ofBuiltIn(call, List.of(), 0, true).rest();
        if (nodes.isEmpty()) {
            throw new Refusal(call.span(), "a mixture needs its parts", "write it like `mixture(0.3 * a, 0.7 * b)`");
        }
        Families families = new Families(context, values);
        Lineup<Choice> parts = families.read(families.places(nodes, scope), place -> part(place.item(), place.scope()));
        Expr divisor = WeightSum.divisor(
                context, parts.total(Choice::weight), "the probabilities of this mixture", call.span());
        return new Mixture(parts.map(part -> new Choice(part.weight().over(divisor), part.structure())));
    }

    private Choice part(Node node, Scope scope) {
        Members.Multiple multiple = Members.Multiple.of(node)
                .orElseThrow(() -> new Refusal(
                        node.span(),
                        "each part of a mixture needs its probability",
                        "write it like `0.3 * a` or `(1 - p) * b`"));
        return new Choice(
                values.checked(multiple.factor(), scope, "a probability", Rule.PROBABILITY),
                own(multiple.member(), scope, "a mixture", "each copy of it is drawn anew"));
    }

    Structure aged(Node.Call call, Scope scope) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("member", "age"), 2, false);
        Structure member =
                own(arguments.required("member"), scope, "aged(…)", "it would have another age there than elsewhere");
        Repairs.refuseRenewed(member, "aged(…)");
        return new Structure.Aged(
                member, values.checked(arguments.required("age"), scope, "the age", Rule.NOT_NEGATIVE));
    }

    private Structure own(Node node, Scope scope, String holder, String reason) {
        Structure member = structures.member(node, scope);
        Sharing.refuseShared(List.of(new Member(node.span(), Exprs.ONE, false, member)), holder, reason);
        return member;
    }
}
