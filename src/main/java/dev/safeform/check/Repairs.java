package dev.safeform.check;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.model.Crews;
import dev.safeform.model.Lineup;
import dev.safeform.model.Member;
import dev.safeform.model.Renewed;
import dev.safeform.model.Structure;
import dev.safeform.rule.lifetime.Distribution;
import dev.safeform.rule.lifetime.Exponential;
import dev.safeform.rule.lifetime.Law;
import dev.safeform.syntax.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads and checks repair and tests, and what they add to a group: crews, and spares that age. */
record Repairs(Context context, Values values, Structures structures) {
    Structure repaired(Node.Call call, Scope scope) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("member", "repair", "mean"), 2, false);
        Structure member = renewable(arguments.required("member"), scope, "repaired");
        if (arguments.optional("repair").isPresent()
                == arguments.optional("mean").isPresent()) {
            throw new Refusal(
                    call.span(),
                    "`repaired` needs either the law of its repair time or its `mean`",
                    "write it like `repaired(pump, mean = 8)` or `repaired(pump, lognormal(2, 0.5))`");
        }
        Structure repair = arguments
                .optional("mean")
                .<Structure>map(node -> new Structure.Lifetime(
                        node.span(),
                        new Distribution(
                                Law.EXPONENTIAL,
                                Map.of(
                                        Exponential.MEAN,
                                        values.checked(node, scope, "the mean time of a repair", Rule.POSITIVE)))))
                .orElseGet(() -> law(arguments.required("repair"), scope));
        Optional<Expr> rate = Sharing.rate(repair).filter(this::isZero);
        rate.ifPresent(context::pin);
        return new Renewed.Repaired(call.span(), member, repair, rate.isEmpty());
    }

    Structure tested(Node.Call call, Scope scope) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("member", "every"), 2, false);
        return new Renewed.Tested(
                call.span(),
                renewable(arguments.required("member"), scope, "tested"),
                values.checked(arguments.required("every"), scope, "the time between tests", Rule.POSITIVE));
    }

    private boolean isZero(Expr value) {
        return IntStream.rangeClosed(1, context.states())
                .allMatch(u -> context.known(value, u).filter(Expr::isZero).isPresent());
    }

    private Structure law(Node node, Scope scope) {
        Structure law = context.withStatesInAnyOrder(() -> structures.member(node, scope));
        if (!law.isLifetime()) {
            throw new Refusal(
                    node.span(),
                    "the time of a repair is a lifetime, not a structure",
                    "write it like `exponential(0.1)` or `erlang(3, 0.5)`");
        }
        refuseRenewed(law, "the time of a repair");
        return law;
    }

    private Structure renewable(Node node, Scope scope, String word) {
        Structure member = structures.whole(node, scope);
        if (member.unnamed() instanceof Structure.LimitLaw) {
            throw new Refusal(
                    node.span(),
                    "a limit cannot be " + word,
                    "the exact structure can be, and its large counts cost nothing");
        }
        if (member.unnamed() instanceof Renewed inner) {
            throw new Refusal(
                    node.span(),
                    "a member that is " + word(inner) + " already cannot be " + word + " as well",
                    "put its hidden and its evident failures in series, like series(tested(a, every = 8760), repaired(b, mean = 8))");
        }
        if (member.walk().stream().anyMatch(Renewed.Tested.class::isInstance)) {
            throw new Refusal(
                    node.span(),
                    "a tested member cannot be inside one that is " + word
                            + " as a whole: it is not clear when its tests fall after a renewal",
                    "repair or test each member on its own");
        }
        return member;
    }

    private static String word(Renewed renewed) {
        return renewed instanceof Renewed.Tested ? "tested" : "repaired";
    }

    /** For a place that takes a lifetime and nothing more. */
    static void refuseRenewed(Structure structure, String place) {
        for (Structure part : structure.walk()) {
            if (part instanceof Renewed renewed) {
                throw new Refusal(
                        renewed.span(),
                        "a " + word(renewed) + " member has no clear meaning in " + place,
                        "repair or test the whole instead");
            }
        }
    }

    /** The group, with the crews that its arguments give it. */
    Structure withCrews(Structure group, Arguments arguments, Scope scope) {
        Node node = arguments.optional("crews").orElse(null);
        if (node == null) {
            return group;
        }
        Expr count = context.requireWithin(
                Limit.COUNT, node.span(), values.checked(node, scope, "the number of crews", Rule.AT_LEAST_ONE));
        Sharing.refuseShared(
                group.members(), "a group with crews", "its repair there would wait for a crew, and elsewhere not");
        for (Member member : group.members()) {
            if (!(member.structure().unnamed() instanceof Renewed)
                    && member.structure().walkOutside().stream().anyMatch(Renewed.Repaired.class::isInstance)) {
                throw new Refusal(
                        member.span(),
                        "`crews` serve the members of their own group, but the repaired parts lie deeper inside this one",
                        "give `crews` to the group that lists them, or repair this member as a whole");
            }
        }
        if (group.parts().stream()
                .noneMatch(part ->
                        part.unnamed() instanceof Renewed.Repaired || part.unnamed() instanceof Structure.Unsized)) {
            throw new Refusal(
                    node.span(),
                    "`crews` needs members that are repaired",
                    "write them like `repaired(pump, mean = 8)`");
        }
        return new Crews(node.span(), group, count);
    }

    Structure.Standby standby(Lineup<Member> row, Expr switching, Arguments arguments, Scope scope) {
        for (Member member : row.all()) {
            if (!(member.structure().unnamed() instanceof Renewed.Repaired)) {
                refuseRenewed(member.structure(), "a standby group, unless it is a spare that is repaired as a whole");
            } else if (!switching.isOne()) {
                throw new Refusal(
                        arguments.required("switch").span(),
                        "`switch` has no clear meaning with repaired spares: nothing says when a failed switch is mended",
                        "write the group as a `markov` chain, or put the switch in series");
            }
        }
        Expr dormancy = arguments
                .optional("dormancy")
                .map(node -> values.checked(node, scope, "the dormancy", Rule.SHARE))
                .orElse(Exprs.ZERO);
        Optional<Member> ageing = row.all().stream()
                .filter(member -> !dormancy.isZero()
                        && Sharing.rate(
                                        member.structure().unnamed() instanceof Renewed own
                                                ? own.member()
                                                : member.structure())
                                .isEmpty())
                .findFirst();
        if (ageing.isPresent() && !isZero(dormancy)) {
            throw new Refusal(
                    ageing.get().span(),
                    "`dormancy` needs exponential members",
                    "nothing says how old another spare is when it takes over");
        }
        ageing.ifPresent(any -> context.pin(dormancy));
        return new Structure.Standby(row, switching, ageing.isPresent() ? Exprs.ZERO : dormancy);
    }
}
