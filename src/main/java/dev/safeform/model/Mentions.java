package dev.safeform.model;

import dev.safeform.diagnostic.Messages;
import dev.safeform.diagnostic.Span;
import dev.safeform.model.Structure.Member;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Warns of a name that stands in two places and may be meant as one unit. */
final class Mentions {
    private Mentions() {}

    static void warn(Structure system, Messages messages) {
        if (system.unnamed() instanceof Structure.Operation operation) {
            operation.parts().forEach(mode -> warn(mode, messages));
            return;
        }
        IdentityHashMap<Structure, Span> first = new IdentityHashMap<>();
        Set<Structure> warned = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Member> mentions = system.walk().stream()
                .flatMap(structure -> members(structure).stream())
                .sorted(Comparator.comparingInt((Member member) -> member.span().line())
                        .thenComparingInt(member -> member.span().column()))
                .toList();
        for (Member member : mentions) {
            if (!member.counted() && member.structure() instanceof Structure.Named named && !isShared(named)) {
                Span earlier = first.putIfAbsent(named, member.span());
                if (earlier != null && !earlier.equals(member.span()) && warned.add(named)) {
                    String name = member.span().text();
                    messages.warn(
                            member.span(),
                            "`" + name + "` also stands on line " + earlier.line()
                                    + ", and each mention is a separate, independent unit",
                            "if it is one physical unit, declare it `shared`; if a copy is meant, write `1 * " + name
                                    + "`");
                }
            }
        }
    }

    private static boolean isShared(Structure structure) {
        return structure instanceof Structure.Named named && (named.shared() || isShared(named.body()));
    }

    private static List<Member> members(Structure structure) {
        if (structure instanceof Structure.Group group) {
            return group.members();
        }
        if (structure instanceof Structure.Standby standby) {
            return standby.members();
        }
        return structure instanceof Structure.Network network ? network.nodes() : List.of();
    }
}
