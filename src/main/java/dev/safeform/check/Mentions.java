package dev.safeform.check;

import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Span;
import dev.safeform.model.Member;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import dev.safeform.syntax.Declaration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Warns where one physical unit and several independent ones may have been mixed up. */
final class Mentions {
    private Mentions() {}

    static void warn(Structure system, Context context) {
        if (system.unnamed() instanceof Operation operation) {
            operation.parts().forEach(mode -> warn(mode, context));
            return;
        }
        IdentityHashMap<Structure, Span> first = new IdentityHashMap<>();
        Set<Structure> warned = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Member> mentions = system.walk().stream()
                .flatMap(structure -> structure.members().stream())
                .sorted(Comparator.comparingInt((Member member) -> member.span().line())
                        .thenComparingInt(member -> member.span().column()))
                .toList();
        IdentityHashMap<Structure, Boolean> single = new IdentityHashMap<>();
        Map<List<Object>, Structure> byIndices = new HashMap<>();
        for (Member member : mentions) {
            if (member.counted() && mayBeSeveral(member, context) && isAllShared(member.structure(), single)) {
                context.messages()
                        .warn(
                                member.span(),
                                "these copies are all the same physical unit, since it is shared, and they fail together",
                                "independent copies need a component or block that is not shared");
            }
            if (!member.counted()
                    && member.structure() instanceof Named named
                    && !isShared(named)
                    && !named.name().isEmpty()) {
                // E[n] and E[3] are read apart, but may be one name.
                Structure unit = named.indices().isEmpty() || named.label().endsWith(")")
                        ? named
                        : byIndices.computeIfAbsent(List.of(named.name(), named.indices()), key -> named);
                Span earlier = first.putIfAbsent(unit, member.span());
                if (earlier != null && !earlier.equals(member.span()) && warned.add(unit)) {
                    context.messages().add(twice(member.span(), earlier, named, context));
                }
            }
        }
    }

    private static Message twice(Span span, Span earlier, Named named, Context context) {
        List<Mend> mends = new ArrayList<>();
        if (context.lookUp(named.name()) instanceof Declaration.Unit unit) {
            mends.add(new Mend(
                    "if it is one physical unit, declare it `shared`",
                    List.of(Mend.Edit.before(unit.start(), "shared "))));
        }
        mends.add(new Mend(
                "if a copy is meant, write `1 * " + span.text() + "`", List.of(Mend.Edit.before(span, "1 * "))));
        return Message.warning(
                        span,
                        "`" + span.text() + "` also stands on line " + earlier.line()
                                + ", and each mention is a separate, independent unit",
                        "only a `shared` unit is the same wherever it stands")
                .proposing(mends);
    }

    private static boolean mayBeSeveral(Member member, Context context) {
        return IntStream.rangeClosed(1, context.states())
                .anyMatch(u -> context.known(member.count(), u)
                        .filter(count -> count.isZero() || count.isOne())
                        .isEmpty());
    }

    /** Whether every lifetime in a structure lies in a shared unit, so that a copy brings nothing of its own. */
    private static boolean isAllShared(Structure structure, IdentityHashMap<Structure, Boolean> known) {
        Boolean all = known.get(structure);
        if (all == null) {
            all = structure.shared()
                    || (!structure.parts().isEmpty()
                            && structure.parts().stream().allMatch(part -> isAllShared(part, known)));
            known.put(structure, all);
        }
        return all;
    }

    private static boolean isShared(Structure structure) {
        return structure instanceof Named named && (named.shared() || isShared(named.body()));
    }
}
