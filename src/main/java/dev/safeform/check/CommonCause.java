package dev.safeform.check;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.model.Lineup;
import dev.safeform.model.Markov;
import dev.safeform.model.Member;
import dev.safeform.model.Named;
import dev.safeform.model.Renewed;
import dev.safeform.model.Structure;
import dev.safeform.rule.lifetime.Argument;
import dev.safeform.rule.lifetime.Distribution;
import dev.safeform.rule.lifetime.Law;
import dev.safeform.syntax.Node;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The β-factor: like members keep the share 1 − β of their rate, and one more in series has the rest. */
record CommonCause(Node given, Expr beta) {
    /** The members with their own failures only. */
    Lineup<Member> own(Lineup<Member> row) {
        Sharing.refuseShared(row.all(), "a group with `beta`", "it would have another rate there than elsewhere");
        List<Optional<List<Object>>> laws =
                row.general().map(member -> law(member.structure())).distinct().toList();
        boolean varies = row.entries().stream()
                .anyMatch(entry -> law(entry.general().structure()).stream()
                        .flatMap(List::stream)
                        .anyMatch(value -> value instanceof Expr expr && entry.varies(expr)));
        if (laws.size() > 1 || laws.get(0).isEmpty() || varies) {
            throw new Refusal(
                    given.span(),
                    "`beta` needs identical exponential members, all repaired alike, tested alike or neither",
                    "for others, lower their rates and put the common cause in series as a member of its own");
        }
        IdentityHashMap<Structure, Structure> made = new IdentityHashMap<>();
        return row.map(member -> new Member(
                member.span(),
                member.count(),
                member.counted(),
                made.computeIfAbsent(member.structure(), one -> scaled(one, Exprs.oneMinus(beta)))));
    }

    /** The group in series with the common cause of these members. */
    Structure after(Structure group, Lineup<Member> row) {
        Structure one = row.entries().get(0).general().structure();
        String label = one instanceof Named named && !named.name().isEmpty()
                ? named.name() + " (common cause)"
                : "common cause";
        Structure common = new Named("", label, true, false, scaled(one, beta).unnamed(), List.of(), List.of());
        return Structure.Group.series(Stream.of(group, common)
                .map(part -> new Member(given.span(), Exprs.ONE, true, part))
                .toList());
    }

    /** What like members have in common: a rate, and the values of their renewal. */
    private static Optional<List<Object>> law(Structure member) {
        if (member instanceof Named named) {
            return law(named.body())
                    .map(law -> law.stream()
                            .map(value -> value instanceof Expr expr ? named.at(expr) : value)
                            .toList());
        }
        if (!(member instanceof Renewed renewed)) {
            return Sharing.rate(member).map(List::of);
        }
        Stream<Object> renewal = renewed instanceof Renewed.Repaired repaired
                ? repaired.repair().walk().stream().flatMap(CommonCause::marks)
                : renewed.values().map(Object.class::cast);
        return Sharing.rate(renewed.member())
                .map(rate -> Stream.concat(Stream.of(rate, renewed.getClass()), renewal)
                        .toList());
    }

    private static Stream<Object> marks(Structure part) {
        if (part instanceof Structure.Lifetime lifetime) {
            return Stream.of(lifetime.distribution().survival());
        }
        return part instanceof Named
                ? Stream.empty()
                : part instanceof Markov ? Stream.of(part) : part.values().map(Object.class::cast);
    }

    private Structure scaled(Structure member, Expr share) {
        if (member instanceof Named named) {
            return new Named(
                    named.name(),
                    named.label(),
                    named.isComponent(),
                    false,
                    scaled(named.body(), share),
                    named.indices(),
                    named.formals());
        }
        if (member instanceof Renewed renewed) {
            return renewed.of(scaled(renewed.member(), share));
        }
        return new Structure.Lifetime(
                member instanceof Structure.Lifetime lifetime ? lifetime.span() : given.span(),
                new Distribution(
                        Law.EXPONENTIAL,
                        Map.of(Argument.RATE, share.times(Sharing.rate(member).orElseThrow()))));
    }
}
