package dev.safeform.check;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.check.Families.Place;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.model.Lineup;
import dev.safeform.model.Operation.Transition;
import dev.safeform.model.Structure;
import dev.safeform.precise.Constants;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names the modes of an operation, and reads and checks the transitions between them. */
final class Transitions {
    private final Context context;
    private final Values values;
    private final Structures structures;
    private final List<String> names = new ArrayList<>();
    private final Set<String> stems = new LinkedHashSet<>();
    private final Set<List<Integer>> seen = new HashSet<>();

    Transitions(Context context, Values values, Structures structures) {
        this.context = context;
        this.values = values;
        this.structures = structures;
    }

    /** Adds a mode, and returns its name. */
    String declare(Place<Declaration.Mode> place, boolean chain) {
        Node.Call call = place.item().name();
        String name = name(call, place.scope());
        stems.add(call.callee().text());
        if (chain) {
            indices(call, place.scope()).forEach(context::pin);
        }
        if (!place.scope().isGeneral()) {
            if (names.contains(name)) {
                throw new Refusal(
                        call.span(),
                        "the mode `" + name + "` is already declared",
                        place.indices().isEmpty()
                                ? "rename one of the two"
                                : "the modes of a family differ by their index, like `mode z[b]`");
            }
            names.add(name);
        }
        return name;
    }

    /** Such as z[2], or as it was typed if an index has no value. */
    String name(Node.Call mode, Scope scope) {
        List<Optional<Expr>> indices = indices(mode, scope).stream()
                .map(index -> context.known(index, 1))
                .toList();
        return indices.isEmpty()
                ? mode.callee().text()
                : indices.stream().anyMatch(Optional::isEmpty)
                        ? mode.span().text().replace(" ", "")
                        : indices.stream()
                                .map(index -> index.orElseThrow().toString())
                                .collect(Collectors.joining(",", mode.callee().text() + "[", "]"));
    }

    private List<Expr> indices(Node.Call mode, Scope scope) {
        return mode.indices().stream()
                .map(node -> context.requireIndex(node.span(), "an index", values.constant(node, scope, "an index")))
                .toList();
    }

    /** Those that leave each mode in turn; empty if the process has no size. */
    Optional<List<Transition>> read(List<Declaration.Move> moves, Lineup<Place<Declaration.Mode>> modes) {
        Families families = new Families(context, values);
        Lineup<Place<Declaration.Move>> places =
                families.places(moves, move -> move.from().span(), Declaration.Move::loops, Scope.TOP);
        boolean sized = places.isSized() && modes.isSized();
        List<Transition> all =
                families
                        .read(
                                places,
                                place -> transition(
                                        place, sized && !place.scope().isGeneral()))
                        .all()
                        .stream()
                        .flatMap(Optional::stream)
                        .toList();
        if (!sized) {
            return Optional.empty();
        }
        Stream.concat(places.bounds(), modes.bounds()).forEach(context::pin);
        return Optional.of(context
                .messages()
                .each(
                        IntStream.range(0, names.size()).boxed().toList(),
                        b -> modes.all().get(b).span(),
                        b -> rescaled(
                                names.get(b),
                                all.stream().filter(move -> move.from() == b).toList()))
                .stream()
                .flatMap(List::stream)
                .toList());
    }

    private List<Transition> rescaled(String name, List<Transition> row) {
        if (row.isEmpty()) {
            throw new Refusal(
                    "no transition leaves the mode `" + name + "`",
                    "add one; a mode that is never left is `" + name + " -> " + name + " probability 1 mean 1`");
        }
        Expr divisor = WeightSum.divisor(
                context,
                sum(row.stream().map(Transition::probability).toList()),
                "the probabilities of leaving `" + name + "`",
                row.get(0).span());
        return row.stream()
                .map(move -> new Transition(
                        move.span(),
                        move.from(),
                        move.to(),
                        move.probability().over(divisor),
                        move.sojourn(),
                        move.mean()))
                .toList();
    }

    /** Empty if it is ignored, or is only to be checked and not {@code placed} between its modes. */
    private Optional<Transition> transition(Place<Declaration.Move> place, boolean placed) {
        Declaration.Move move = place.item();
        Scope scope = place.scope();
        Span span = move.from().span().through(move.to().span());
        Stream.of(move.from(), move.to())
                .filter(end -> !stems.contains(end.callee().text()))
                .forEach(end -> position(end, scope));
        Map<String, Node> clauses = clauses(
                move.clauses(),
                List.of("probability", "sojourn", "mean"),
                "a transition",
                "`initial` belongs to a mode");
        Node given = clauses.get("probability");
        Node sojourn = clauses.get("sojourn");
        Node mean = clauses.get("mean");
        if (given == null || (sojourn == null) == (mean == null)) {
            throw new Refusal(
                    span,
                    "a transition needs `probability`, and either `sojourn` or `mean`",
                    "write it like `a -> b probability 1 sojourn exponential(5)`");
        }
        Expr probability = values.probability(given, scope);
        // A parameter that is 0 for now keeps its transition where it can, so that formulas hold for its other values.
        if (isZero(probability)
                && !scope.isGeneral()
                && (scope.hasIndices()
                        || probability.isZero()
                        || (mean != null && isZero(values.constant(mean, scope, "a mean sojourn"))))) {
            context.pin(probability);
            return Optional.empty();
        }
        Structure law = sojourn == null ? null : sojourn(sojourn, scope);
        Expr time = mean == null
                ? null
                : context.require(
                        mean.span(), "a mean sojourn", values.constant(mean, scope, "a mean sojourn"), Rule.POSITIVE);
        Stream.of(move.from(), move.to())
                .flatMap(end -> indices(end, scope).stream())
                .forEach(context::pin);
        if (!placed) {
            return Optional.empty();
        }
        List<Integer> ends = List.of(position(move.from(), scope), position(move.to(), scope));
        if (!seen.add(ends)) {
            throw new Refusal(span, "this transition is already given", "keep one of the two");
        }
        return Optional.of(new Transition(span, ends.get(0), ends.get(1), probability, law, time));
    }

    private boolean isZero(Expr value) {
        return context.known(value, 1).filter(known -> Constants.of(known) == 0).isPresent();
    }

    private int position(Node.Call mode, Scope scope) {
        String name = name(mode, scope);
        if (!names.contains(name)) {
            throw new Refusal(
                    mode.span(),
                    "no mode is named `" + name + "`",
                    Spelling.choices(names.isEmpty() ? stems : names),
                    Spelling.mends(mode.callee().span(), stems));
        }
        return names.indexOf(name);
    }

    static Map<String, Node> clauses(
            List<Declaration.Clause> clauses, List<String> allowed, String owner, String mend) {
        Map<String, Node> found = new HashMap<>();
        for (Declaration.Clause clause : clauses) {
            String key = clause.key().text();
            if (!allowed.contains(key)) {
                throw new Refusal(clause.key().span(), owner + " cannot have `" + key + "`", mend);
            }
            if (found.put(key, clause.value()) != null) {
                throw new Refusal(clause.key().span(), "`" + key + "` is already given", "keep one of the two");
            }
        }
        return found;
    }

    private Structure sojourn(Node node, Scope scope) {
        Structure lifetime = structures.member(node, scope).unnamed();
        if (!lifetime.isLifetime()) {
            throw new Refusal(
                    node.span(), "a sojourn is a lifetime, not a structure", "write it like `sojourn exponential(5)`");
        }
        Repairs.refuseRenewed(lifetime, "a sojourn");
        if (context.states() > 1
                && lifetime.walk().stream()
                        .flatMap(Structure::values)
                        .anyMatch(argument -> Trees.contains(argument, U))) {
            throw new Refusal(node.span(), "a sojourn cannot depend on the state u", "give one value");
        }
        Transition.meanConditions(lifetime)
                .forEach(own -> context.require(node.span(), own.what() + " of a sojourn", own.value(), Rule.POSITIVE));
        return lifetime;
    }

    /** The one set of modes that the process ends up in. A probability with no value counts as positive. */
    static Set<String> closedClass(Context context, List<Transition> transitions, List<String> names, Span span) {
        List<BitSet> reach = new ArrayList<>();
        for (int b = 0; b < names.size(); b++) {
            reach.add(new BitSet());
            reach.get(b).set(b);
        }
        transitions.stream()
                .filter(move -> !context.known(move.probability(), 1).equals(Optional.of(ZERO)))
                .forEach(move -> reach.get(move.from()).set(move.to()));
        for (int via = 0; via < names.size(); via++) {
            for (BitSet from : reach) {
                if (from.get(via)) {
                    from.or(reach.get(via));
                }
            }
        }
        List<BitSet> closed = reach.stream()
                .filter(set -> set.stream().allMatch(b -> reach.get(b).equals(set)))
                .distinct()
                .toList();
        if (closed.size() > 1) {
            String classes = closed.stream()
                    .map(set -> set.stream().mapToObj(names::get).collect(Collectors.joining(", ", "{", "}")))
                    .collect(Collectors.joining(" and "));
            throw new Refusal(
                    span,
                    "the process has more than one closed class, " + classes
                            + ", so its long-run shares depend on where it starts",
                    "add a transition between them");
        }
        return closed.get(0).stream().mapToObj(names::get).collect(Collectors.toSet());
    }
}
