package dev.safeform.check;

import dev.safeform.check.Families.Place;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.model.Lineup;
import dev.safeform.model.Markov;
import dev.safeform.model.Structure;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and checks a Markov chain. */
final class MarkovChains {
    private final Context context;
    private final Values values;
    private final Families families;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Set<String> stems = new LinkedHashSet<>();

    MarkovChains(Context context, Values values) {
        this.context = context;
        this.values = values;
        this.families = new Families(context, values, Limit.CHAIN_LINES);
    }

    Structure read(Node.Markov chain, Scope scope) {
        Lineup<Place<Node.State>> states =
                families.places(chain.states(), state -> state.name().span(), Node.State::loops, scope);
        Lineup<Place<Node.Move>> moves =
                families.places(chain.moves(), move -> move.from().span(), Node.Move::loops, scope);
        if (states.all().isEmpty()) {
            throw new Refusal(
                    chain.span(), "a chain needs at least one state", "add `state name = 1`, with its safety state");
        }
        Limit.CHAIN_STATES.check(states.all().size(), chain.span(), "join states that are alike");
        List<Optional<Markov.State>> declared = families.read(
                        states,
                        place -> state(
                                place,
                                place.indices().isEmpty()
                                        && !place.item().loops().isEmpty()))
                .all();
        boolean known = states.isSized() && moves.isSized() && declared.stream().allMatch(Optional::isPresent);
        List<Optional<Markov.Move>> placed = families.read(
                        moves,
                        place -> move(
                                place,
                                known
                                        && (place.item().loops().isEmpty()
                                                || !place.indices().isEmpty())))
                .all();
        List<Expr> ends = Stream.concat(states.bounds(), moves.bounds()).toList();
        ends.forEach(context::pin);
        if (!known || placed.stream().anyMatch(Optional::isEmpty)) {
            return new Structure.Unsized(chain.span(), "this chain");
        }
        Markov markov = new Markov(
                chain.span(),
                declared.stream().flatMap(Optional::stream).toList(),
                placed.stream()
                        .flatMap(Optional::stream)
                        .filter(move -> !move.rate().isZero() && move.from() != move.to())
                        .toList(),
                ends);
        warnOfUnreached(
                markov, states, placed.stream().flatMap(Optional::stream).toList());
        return markov;
    }

    /** Empty for the general state of a family, and if a value is missing. */
    private Optional<Markov.State> state(Place<Node.State> place, boolean general) {
        Node.State state = place.item();
        stems.add(state.name().callee().text());
        Rule rule = new Rule(
                "a whole number from 0 to " + context.best(),
                "it is the safety state, and the states are 0.." + context.best(),
                (value, exact) -> exact.isWhole()
                        && value >= 0
                        && (value <= context.best() || context.best() == Context.UNKNOWN));
        Expr level = context.require(
                state.level().span(),
                "the number after a state",
                values.constant(state.level(), place.scope(), "a safety state"),
                rule);
        context.pin(level);
        Optional<String> name = name(state.name(), place.scope()).filter(any -> !general);
        if (name.isPresent() && positions.putIfAbsent(name.get(), positions.size()) != null) {
            throw new Refusal(
                    state.name().span(),
                    "the state `" + name.get() + "` is already declared",
                    place.indices().isEmpty()
                            ? "rename one of the two"
                            : "the states of a family differ by their index, like `state lost[k]`");
        }
        return name.flatMap(own -> context.known(level, 1).map(number -> new Markov.State(own, (int) number.whole())));
    }

    private Optional<Markov.Move> move(Place<Node.Move> place, boolean placed) {
        Node.Move move = place.item();
        Expr rate = context.require(
                move.rate().span(),
                "a rate",
                values.constant(move.rate(), place.scope(), "the rate of a move"),
                Rule.NOT_NEGATIVE);
        List<Integer> ends = new ArrayList<>();
        for (Node.Call end : List.of(move.from(), move.to())) {
            Optional<String> name = name(end, place.scope()).filter(any -> placed);
            if (!stems.contains(end.callee().text())
                    || name.filter(own -> !positions.containsKey(own)).isPresent()) {
                throw new Refusal(
                        end.span(),
                        "no state is named `" + name.orElse(end.callee().text()) + "`",
                        stems.contains(end.callee().text())
                                ? "check the ranges of the states and of this move"
                                : Spelling.choices(stems),
                        Spelling.mends(end.callee().span(), stems));
            }
            name.map(positions::get).ifPresent(ends::add);
        }
        if (ends.size() == 2
                && ends.get(0).equals(ends.get(1))
                && place.indices().isEmpty()) {
            throw new Refusal(
                    move.from().span().through(move.to().span()),
                    "a move to the same state changes nothing",
                    "leave it out: a chain in continuous time has rates, not chances of staying");
        }
        return ends.size() == 2 ? Optional.of(new Markov.Move(ends.get(0), ends.get(1), rate)) : Optional.empty();
    }

    /** Such as lost[2]; empty if an index has no value. */
    private Optional<String> name(Node.Call state, Scope scope) {
        List<String> indices = new ArrayList<>();
        for (Node node : state.indices()) {
            Expr index = context.requireIndex(node.span(), "an index", values.constant(node, scope, "an index"));
            context.pin(index);
            context.known(index, 1).ifPresent(value -> indices.add(value.toString()));
        }
        return Optional.of(state.callee().text() + (indices.isEmpty() ? "" : "[" + String.join(",", indices) + "]"))
                .filter(name -> indices.size() == state.indices().size());
    }

    /** A family over two indices often has states to spare, so only single ones count. */
    private void warnOfUnreached(Markov chain, Lineup<Place<Node.State>> states, List<Markov.Move> moves) {
        Set<Integer> entered = moves.stream().map(Markov.Move::to).collect(Collectors.toSet());
        IntStream.range(1, chain.states().size())
                .filter(state -> !entered.contains(state)
                        && states.all().get(state).indices().isEmpty())
                .forEach(state -> context.messages()
                        .warn(
                                states.all().get(state).span(),
                                "no move leads to the state `"
                                        + chain.states().get(state).name() + "`, so it has no effect",
                                "the chain starts in its first state"));
    }
}
