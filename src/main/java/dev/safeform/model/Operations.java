package dev.safeform.model;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Messages;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.model.Operation.Mode;
import dev.safeform.model.Operation.Transition;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads and checks an operation. */
record Operations(Context context, Values values, Structures structures) {

    Operation read(Declaration.Modes process) {
        Span span = process.name().span();
        if (process.modes().isEmpty()) {
            throw new Refusal(span, "an operation needs at least one mode", "add `mode name = …`");
        }
        Limit.MODES.check(process.modes().size(), span, "join modes that are alike");
        List<String> names = new ArrayList<>();
        for (Declaration.Mode mode : process.modes()) {
            if (names.contains(mode.name().text())) {
                throw new Refusal(
                        mode.name().span(),
                        "the mode `" + mode.name().text() + "` is already declared",
                        "rename one of the two");
            }
            names.add(mode.name().text());
        }
        boolean chain = !process.moves().isEmpty();
        Messages messages = context.messages();
        Optional<List<Transition>> moves =
                messages.attempt(span, () -> chain ? transitions(process, names) : List.of());
        Optional<List<Expr>> weights = messages.attempt(span, () -> weights(process, chain));
        List<Structure> bodies = messages.each(
                process.modes(), mode -> mode.name().span(), mode -> structures.member(mode.body(), Scope.TOP));
        List<Transition> transitions = moves.orElseThrow(Refusal::alreadyReported);
        List<Expr> given = weights.orElseThrow(Refusal::alreadyReported);
        BitSet recurrent = chain ? closedClass(transitions, names, span) : null;
        List<Mode> modes = new ArrayList<>();
        for (int b = 0; b < names.size(); b++) {
            Expr weight = given.isEmpty() ? null : given.get(b);
            modes.add(new Mode(
                    names.get(b),
                    bodies.get(b),
                    chain ? null : weight,
                    chain ? weight : null,
                    recurrent == null || recurrent.get(b)));
        }
        return new Operation(List.copyOf(modes), transitions);
    }

    /** The shares of the modes, or for a chain their initial probabilities, of which there may be none. */
    private List<Expr> weights(Declaration.Modes process, boolean chain) {
        String key = chain ? "initial" : "probability";
        List<Optional<Expr>> given = context.messages()
                .each(process.modes(), mode -> mode.name().span(), mode -> {
                    String mend = chain
                            ? "with transitions the shares follow from them, and a mode takes only `initial`"
                            : "without transitions a mode takes only `probability`";
                    Node node = clauses(mode.clauses(), List.of(key), "this mode", mend)
                            .get(key);
                    if (node == null && !chain && process.modes().size() > 1) {
                        throw new Refusal(
                                "the mode `" + mode.name().text() + "` has no probability",
                                "add `probability …`, or give transitions between the modes");
                    }
                    return Optional.ofNullable(node).map(this::probability);
                });
        if (given.stream().allMatch(Optional::isEmpty)) {
            return chain ? List.of() : List.of(ONE);
        }
        return Weights.rescaled(
                context,
                given.stream().map(weight -> weight.orElse(ZERO)).toList(),
                chain ? "the initial probabilities" : "the probabilities of the modes",
                process.name().span());
    }

    private static Map<String, Node> clauses(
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

    private Expr probability(Node node) {
        return context.require(
                node.span(), "a probability", values.constant(node, Scope.TOP, "a probability"), Rule.PROBABILITY);
    }

    private List<Transition> transitions(Declaration.Modes process, List<String> names) {
        Set<List<String>> seen = new HashSet<>();
        List<Transition> all = context.messages()
                .each(process.moves(), move -> move.from().span(), move -> {
                    Transition transition = transition(move, names);
                    if (!seen.add(List.of(move.from().text(), move.to().text()))) {
                        throw new Refusal(transition.span(), "this transition is already given", "keep one of the two");
                    }
                    return transition;
                });
        return context
                .messages()
                .each(process.modes(), mode -> mode.name().span(), mode -> {
                    String name = mode.name().text();
                    List<Transition> row = all.stream()
                            .filter(move -> move.from() == names.indexOf(name))
                            .toList();
                    if (row.isEmpty()) {
                        throw new Refusal(
                                "no transition leaves the mode `" + name + "`",
                                "add one; a mode that is never left is `" + name + " -> " + name
                                        + " probability 1 mean 1`");
                    }
                    List<Expr> scaled = Weights.rescaled(
                            context,
                            row.stream().map(Transition::probability).toList(),
                            "the probabilities of leaving `" + name + "`",
                            row.get(0).span());
                    return IntStream.range(0, row.size())
                            .mapToObj(i -> {
                                Transition move = row.get(i);
                                return new Transition(
                                        move.span(),
                                        move.from(),
                                        move.to(),
                                        scaled.get(i),
                                        move.sojourn(),
                                        move.mean());
                            })
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private Transition transition(Declaration.Move move, List<String> names) {
        Span span = move.from().span().through(move.to().span());
        int from = position(move.from(), names);
        int to = position(move.to(), names);
        Map<String, Node> clauses = clauses(
                move.clauses(),
                List.of("probability", "sojourn", "mean"),
                "a transition",
                "`initial` belongs to a mode");
        Node probability = clauses.get("probability");
        Node sojourn = clauses.get("sojourn");
        Node mean = clauses.get("mean");
        if (probability == null || (sojourn == null) == (mean == null)) {
            throw new Refusal(
                    span,
                    "a transition needs `probability`, and either `sojourn` or `mean`",
                    "write it like `a -> b probability 1 sojourn exponential(5)`");
        }
        return new Transition(
                span,
                from,
                to,
                probability(probability),
                sojourn == null ? null : sojourn(sojourn),
                mean == null
                        ? null
                        : context.require(
                                mean.span(),
                                "a mean sojourn",
                                values.constant(mean, Scope.TOP, "a mean sojourn"),
                                Rule.POSITIVE));
    }

    private Structure sojourn(Node node) {
        Structure lifetime = structures.member(node, Scope.TOP).unnamed();
        if (!lifetime.isLifetime()) {
            throw new Refusal(
                    node.span(), "a sojourn is a lifetime, not a structure", "write it like `sojourn exponential(5)`");
        }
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

    private static int position(Node.Name name, List<String> names) {
        if (!names.contains(name.text())) {
            throw new Refusal(
                    name.span(),
                    "no mode is named `" + name.text() + "`",
                    Spelling.choices(names),
                    Spelling.mends(name.span(), names));
        }
        return names.indexOf(name.text());
    }

    /** The one set of modes that the process ends up in. A probability with no value counts as positive. */
    private BitSet closedClass(List<Transition> transitions, List<String> names, Span span) {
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
        return closed.get(0);
    }
}
