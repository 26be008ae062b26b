package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Member;
import dev.safeform.model.Named;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Group;
import dev.safeform.model.Structure.LocalSharing;
import dev.safeform.rule.Gate;
import dev.safeform.rule.LocalSharingRule;
import dev.safeform.syntax.Node;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads and checks load sharing. */
record Sharing(Context context, Values values) {
    private static final List<String> KINDS = List.of("equal", "local");

    Structure read(Node.Call rule, Structure structure, Scope scope) {
        String word = rule.callee().text().toLowerCase(Locale.ROOT);
        if (!KINDS.contains(word)) {
            throw new Refusal(
                    rule.callee().span(),
                    "no kind of load sharing is named `" + rule.callee().text() + "`",
                    Spelling.choices(KINDS),
                    Spelling.mends(rule.callee().span(), KINDS));
        }
        boolean equal = word.equals("equal");
        Repairs.refuseRenewed(structure, "a load-sharing group");
        if (!(structure instanceof Group group)
                || group.gate() == Gate.CONSECUTIVE
                || (!equal && group.gate() != Gate.SERIES)) {
            throw new Refusal(
                    rule.span(),
                    equal
                            ? "equal load sharing applies to parallel, at_least and series only"
                            : "local load sharing applies to a series only",
                    "`sharing` binds to the call just before it");
        }

        refuseShared(
                group.members(),
                "a load-sharing group",
                "its lifetime there depends on its neighbours, so it cannot be the same elsewhere");
        group.members().forEach(member -> context.requireWithin(Limit.COUNT, member.span(), member.count()));
        return equal ? equal(rule, group, scope) : local(rule, group, scope);
    }

    static void refuseShared(List<Member> members, String group, String reason) {
        for (Member member : members) {
            for (Structure inside : member.structure().walkOutside()) {
                if (inside instanceof Named named && named.shared()) {
                    throw new Refusal(
                            member.span(),
                            "the shared unit `" + named.label() + "` cannot be inside " + group + ": " + reason,
                            "only the group as a whole can stand in several places; a unit of its own in each would be another system");
                }
            }
        }
    }

    private Structure equal(Node.Call rule, Group group, Scope scope) {
        Expr stress = Arguments.ofBuiltIn(rule, List.of("c"), 1, false)
                .optional("c")
                .map(node -> values.checked(node, scope, "c", Rule.POSITIVE))
                .orElse(ONE);
        Expr rate = commonRate(group)
                .orElseThrow(() -> new Refusal(
                        rule.span(),
                        "equal load sharing needs identical exponential members",
                        "there is no formula for members that age or differ"));
        return new Structure.EqualSharing(group, rate, stress);
    }

    /** The rate of every member, if they are exponential and alike. */
    static Optional<Expr> commonRate(Group group) {
        IdentityHashMap<Structure, Optional<Expr>> known = new IdentityHashMap<>();
        List<Optional<Expr>> rates = group.lineup().entries().stream()
                .map(entry -> rate(entry.general().structure(), known).filter(rate -> !entry.varies(rate)))
                .distinct()
                .toList();
        return rates.size() == 1 ? rates.get(0) : Optional.empty();
    }

    /** The rate of a structure that is exponential. */
    static Optional<Expr> rate(Structure structure) {
        return rate(structure, new IdentityHashMap<>());
    }

    private static Optional<Expr> rate(Structure structure, IdentityHashMap<Structure, Optional<Expr>> known) {
        Optional<Expr> rate = known.get(structure);
        if (rate != null) {
            return rate;
        }
        rate = Optional.empty();
        if (structure instanceof Named named && !named.shared()) {
            rate = rate(named.body(), known).map(named::at);
        } else if (structure instanceof Structure.Lifetime lifetime) {
            rate = lifetime.distribution().constantRate();
        } else if (structure instanceof Group series && series.gate() == Gate.SERIES) {
            boolean constant = series.generalParts().stream()
                    .allMatch(part -> rate(part, known).isPresent());
            rate = constant
                    ? Optional.of(series.lineup()
                            .total(member -> member.count()
                                    .times(rate(member.structure(), known).orElseThrow())))
                    : rate;
        }
        known.put(structure, rate);
        return rate;
    }

    private Structure local(Node.Call rule, Group group, Scope scope) {
        Node node = Arguments.ofBuiltIn(rule, List.of("q"), 1, false).required("q");
        LocalSharing sharing = new LocalSharing(group, values.timeless(node, scope.forQ(), "q"));
        for (Member member : group.members()) {
            if (context.states() > 1 && Trees.contains(member.count(), U)) {
                throw new Refusal(
                        member.span(),
                        "under local load sharing a count cannot depend on the state u",
                        "the same members pass from state to state");
            }
        }
        if (context.best() == 1) {
            context.messages()
                    .warn(
                            rule.span(),
                            "local load sharing has no effect with the states 0..1: a series fails as soon as a member degrades",
                            "declare more states, such as `states 0..2`");
        }
        for (int u = 1; u <= Math.max(1, context.best() - 1); u++) {
            // An entry of a list is only known once the positions are.
            Expr inState = sharing.q().with(U, number(u));
            Optional<Expr> q =
                    context.known(inState, u).or(() -> Optional.of(inState).filter(Trees::hasValues));
            if (q.isPresent() && !scope.isGeneral()) {
                checkEach(
                        new LocalSharing(group, q.get()),
                        context.known(group.size(), u),
                        node.span(),
                        Trees.contains(sharing.q(), U) ? " for u = " + u : "");
            }
        }
        return sharing;
    }

    /** Checks q for every pair of members that it tells apart. */
    private void checkEach(LocalSharing sharing, Optional<Expr> count, Span span, String state) {
        Expr q = sharing.q();
        for (Expr node : Trees.nodes(q, false)) {
            if (node.is(ValueKind.SELECT)
                    && node.index().isVariable()
                    && !count.equals(Optional.of(number(node.args().size() - 1L)))) {
                throw new Refusal(
                        span,
                        "this matrix is " + (node.args().size() - 1) + " by "
                                + (node.args().size() - 1) + ", but the series has "
                                + count.map(Expr::toString).orElse("an unknown number of") + " members",
                        "give one row and one column for each member");
            }
        }
        long size = count.map(Expr::whole).orElse(2L);
        boolean byPosition = LocalSharingRule.isByPosition(q);
        long reach = LocalSharingRule.farthestChecked(q, size);
        (byPosition ? Limit.SHARING_BY_POSITION : Limit.SHARING_BY_DISTANCE)
                .check(reach, span, "by_distance and a constant q take any number of members");
        Rule rule = new Rule(
                "above 0 and at most 1",
                "it is the part of a lifetime that is left",
                (value, exact) -> value > 0 && Rule.PROBABILITY.test().holds(value, exact));
        if (!q.hasSymbols()) {
            context.require(span, "q" + state, q, rule);
            return;
        }
        for (long j = 1; j <= (byPosition ? size : 1); j++) {
            for (long i = 1; i <= reach; i++) {
                long affected = i;
                long degraded = j;
                Expr left = context.messages()
                        .attempt(span, () -> sharing.left(affected, degraded))
                        .orElseThrow(Refusal::alreadyReported);
                context.require(
                        span,
                        "q" + state + (byPosition ? " at i = " + i + ", j = " + j : " at d = " + (i - 1)),
                        left,
                        rule);
            }
        }
    }
}
