package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.check.Families.Place;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Messages;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.Symbol;
import dev.safeform.model.Lineup;
import dev.safeform.model.Operation;
import dev.safeform.model.Operation.Mode;
import dev.safeform.model.Operation.Transition;
import dev.safeform.model.Structure;
import dev.safeform.rule.ModesRule;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads and checks an operation. */
record Operations(Context context, Values values, Structures structures) {
    /** The serial number of the shares of a process whose size is not known. */
    private static final int UNKNOWN_SHARES = 2;

    Structure read(Declaration.Modes process) {
        Span span = process.name().span();
        Families families = new Families(context, values);
        Lineup<Place<Declaration.Mode>> places =
                families.places(process.modes(), mode -> mode.name().span(), Declaration.Mode::loops, Scope.TOP);
        if (places.all().isEmpty()) {
            throw new Refusal(span, "an operation needs at least one mode", "add `mode name = …`");
        }
        Limit.MODES.check(places.all().size(), span, "join modes that are alike");
        boolean chain = !process.moves().isEmpty();
        Transitions moves = new Transitions(context, values, structures);
        Lineup<String> names = families.read(places, place -> moves.declare(place, chain));
        Messages messages = context.messages();
        Optional<Optional<List<Transition>>> read =
                messages.attempt(span, () -> chain ? moves.read(process.moves(), places) : Optional.of(List.of()));
        Optional<Function<Place<Declaration.Mode>, Optional<Expr>>> weights =
                messages.attempt(span, () -> weights(places, chain, span));
        Lineup<Draft> drafts = families.read(
                places, place -> new Draft(place, structures.member(place.item().body(), place.scope())));
        Optional<List<Transition>> transitions = read.orElseThrow(Refusal::alreadyReported);
        Function<Place<Declaration.Mode>, Optional<Expr>> weight = weights.orElseThrow(Refusal::alreadyReported);
        if (transitions.isEmpty()) {
            return places.isSized() ? new Structure.Unsized(span, "this process") : withUnknownShares(drafts, moves);
        }
        Predicate<String> recurrent =
                chain ? Transitions.closedClass(context, transitions.get(), names.all(), span)::contains : name -> true;
        return new Operation(
                drafts.map(draft -> {
                    String name = moves.name(draft.place.item().name(), draft.place.scope());
                    Expr given = weight.apply(draft.place).orElse(null);
                    return new Mode(name, draft.body, chain ? null : given, chain ? given : null, recurrent.test(name));
                }),
                transitions.get());
    }

    private record Draft(Place<Declaration.Mode> place, Structure body) {}

    /** The transitions of any number of modes cannot be solved, so their shares stay symbols. */
    private static Operation withUnknownShares(Lineup<Draft> drafts, Transitions moves) {
        return new Operation(
                Lineup.of(drafts.entries().stream()
                        .map(entry -> {
                            List<Expr> indices = entry.ranges().stream()
                                    .map(IndexRange::index)
                                    .toList();
                            String label = drafts.entries().size() == 1
                                    ? ""
                                    : entry.general()
                                            .place
                                            .item()
                                            .name()
                                            .callee()
                                            .text();
                            Function<String, Symbol> unknown = name ->
                                    new Symbol(name, label, Symbol.Role.PARAMETER, "", indices, null, UNKNOWN_SHARES);
                            Expr share = (drafts.entries().size() == 1 && indices.size() == 1
                                            ? ModesRule.share(
                                                    unknown.apply("pi"),
                                                    unknown.apply("M"),
                                                    entry.ranges().get(0))
                                            : unknown.apply("p"))
                                    .call();
                            return entry.map(draft -> new Mode(
                                    moves.name(draft.place.item().name(), draft.place.scope()),
                                    draft.body,
                                    share.symbol()
                                            .call(indices.stream()
                                                    .map(index -> draft.place
                                                            .scope()
                                                            .formals()
                                                            .getOrDefault(
                                                                    index.symbol()
                                                                            .name(),
                                                                    index))
                                                    .toList()),
                                    null,
                                    true));
                        })
                        .toList()),
                List.of());
    }

    /** The share of each mode, or for a chain its initial probability, of which there may be none. */
    private Function<Place<Declaration.Mode>, Optional<Expr>> weights(
            Lineup<Place<Declaration.Mode>> places, boolean chain, Span span) {
        String key = chain ? "initial" : "probability";
        IdentityHashMap<Place<Declaration.Mode>, Expr> read = new IdentityHashMap<>();
        Lineup<Expr> given = new Families(context, values).read(places, place -> {
            String mend = chain
                    ? "with transitions the shares follow from them, and a mode takes only `initial`"
                    : "without transitions a mode takes only `probability`";
            Node node = Transitions.clauses(place.item().clauses(), List.of(key), "this mode", mend)
                    .get(key);
            if (node == null && !chain && (places.all().size() > 1 || places.hasFamily())) {
                throw new Refusal(
                        "the mode `" + place.item().name().span().text() + "` has no probability",
                        "add `probability …`, or give transitions between the modes");
            }
            return node == null ? ZERO : read.computeIfAbsent(place, same -> values.probability(node, place.scope()));
        });
        if (read.isEmpty()) {
            return place -> chain ? Optional.empty() : Optional.of(ONE);
        }
        Expr divisor = WeightSum.divisor(
                context,
                given.total(weight -> weight),
                chain ? "the initial probabilities" : "the probabilities of the modes",
                span);
        return place -> Optional.of(read.getOrDefault(place, ZERO).over(divisor));
    }
}
