package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.model.Lineup;
import dev.safeform.model.Member;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Group;
import dev.safeform.rule.Gate;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads structures. */
final class Structures {
    static final List<String> WORDS = Stream.concat(
                    Lifetimes.WORDS.keySet().stream(),
                    Stream.of(
                            "series",
                            "parallel",
                            "at_least",
                            "fails_if_any",
                            "fails_if_all",
                            "fails_if_at_least",
                            "consecutive",
                            "standby",
                            "network",
                            "mixture",
                            "aged",
                            "repaired",
                            "tested",
                            "limit"))
            .toList();

    private static final List<String> OF_GROUPS = List.of("crews", "beta");

    private final Context context;
    private final Values values;
    private final Members members;
    private final Sharing sharing;
    private final Units units;
    private final Repairs repairs;

    Structures(Context context, Values values) {
        this.context = context;
        this.values = values;
        this.members = new Members(context, values, this);
        this.sharing = new Sharing(context, values);
        this.units = new Units(context, values, this);
        this.repairs = new Repairs(context, values, this);
    }

    Structure system(Node.Name name) {
        return ((Named) whole(name, Scope.TOP)).body();
    }

    void checkUnused() {
        units.checkUnused();
    }

    /** A member of a group or a stop in a network. A lifetime that takes its values from a row of a table gets its name. */
    Structure listed(Node node, Scope scope, boolean isStop) {
        Structure structure = asMember(node, whole(node, scope, isStop));
        return structure instanceof Named || structure instanceof Group
                ? structure
                : values.columns()
                        .rowName(structure, row -> structure.isLifetime())
                        .<Structure>map(row -> new Named("", row, true, false, structure, List.of(), List.of()))
                        .orElse(structure);
    }

    /** A structure that may stand inside another. */
    Structure member(Node node, Scope scope) {
        return asMember(node, whole(node, scope));
    }

    private static Structure asMember(Node node, Structure structure) {
        if (structure.unnamed() instanceof Operation) {
            throw new Refusal(
                    node.span(),
                    "an operation is a whole system: it cannot be a member",
                    "the modes hold for a whole system at once, so members with modes of their own cannot be modelled");
        }
        if (structure.unnamed() instanceof Structure.LimitLaw) {
            throw new Refusal(
                    node.span(),
                    "a limit is a whole system: it cannot be a member",
                    "the exact structure can be one, and its large counts cost nothing");
        }
        return structure;
    }

    /** Any structure, an operation or a limit included. */
    Structure whole(Node node, Scope scope) {
        return whole(node, scope, false);
    }

    private Structure whole(Node node, Scope scope, boolean isStop) {
        if (node instanceof Node.Markov chain) {
            return new MarkovChains(context, values).read(chain, scope);
        }
        if (!(node instanceof Node.Name) && !(node instanceof Node.Call)) {
            throw misplaced(node);
        }
        Node.Call call = Arguments.asCall(node);
        String name = call.callee().text();
        Declaration declaration = context.lookUp(name);
        Structure structure;
        if (declaration instanceof Declaration.Unit unit) {
            structure = units.use(unit, call, scope, isStop);
        } else if (declaration instanceof Declaration.Modes process) {
            structure = units.use(process, call);
        } else if (WORDS.contains(name.toLowerCase(Locale.ROOT))
                && node instanceof Node.Call
                && call.indices().isEmpty()) {
            structure = builtIn(name.toLowerCase(Locale.ROOT), call, scope);
        } else {
            throw unknown(
                    call,
                    node instanceof Node.Call && call.indices().isEmpty(),
                    declaration != null || scope.formals().containsKey(name) || name.equals("t") || name.equals("u"));
        }
        return call.sharing() == null ? structure : sharing.read(call.sharing(), structure, scope);
    }

    private static Refusal misplaced(Node node) {
        String expected = "expected a lifetime or a structure, but found ";
        if (node instanceof Node.Each) {
            return new Refusal(
                    node.span(),
                    expected + "a family",
                    "a family stands among the members of a structure, like series(E[i] for i in 1..n)");
        }
        if (node instanceof Node.Route) {
            return new Refusal(node.span(), expected + "a path", "arrows belong in network(…)");
        }
        if (node instanceof Node.Chain chain && chain.operators().startsWith("*")) {
            return new Refusal(
                    node.span(),
                    expected + "a product",
                    "copies stand inside a structure, like series(3 * part) or parallel(3 * part)");
        }
        if (node instanceof Node.Chain sum && sum.operands().size() > 1) {
            return new Refusal(
                    node.span(),
                    expected + "a sum",
                    "members are listed with commas in a structure, and a count that is a sum needs brackets",
                    Members.bracketed(sum));
        }
        return new Refusal(
                node.span(),
                expected + "a value",
                "a rate is written exponential(…), and a fixed probability survival(…)");
    }

    private Refusal unknown(Node.Call call, boolean called, boolean isValue) {
        String name = call.callee().text();
        Span span = call.callee().span();
        if (isValue) {
            return new Refusal(
                    span,
                    "expected a lifetime or a structure, but `" + name + "` is a value",
                    "a count goes first, as in `" + name + " * part`; a rate is written exponential(" + name + ")");
        }
        if (WORDS.contains(name.toLowerCase(Locale.ROOT))) {
            return new Refusal(span, "`" + name + "` needs its arguments", "write " + name + "(…)");
        }
        List<String> known = new ArrayList<>(context.names(Declaration.Unit.class));
        known.addAll(context.names(Declaration.Modes.class));
        known.addAll(called ? WORDS : List.of());
        String fallback = called
                ? "the built-in ones are " + String.join(", ", WORDS)
                : "declare it, like `component " + name + " = exponential(0.1)`";
        return new Refusal(
                span,
                "no " + (called ? "lifetime, structure, " : "") + "component or block is named `" + name + "`",
                fallback,
                Spelling.mends(span, known));
    }

    private Structure builtIn(String word, Node.Call call, Scope scope) {
        return switch (word) {
            case "series", "parallel", "fails_if_any", "fails_if_all" -> {
                Arguments arguments = Arguments.ofBuiltIn(call, OF_GROUPS, 0, true);
                Lineup<Member> row = members.read(call, arguments.rest(), scope, Limit.COPIES);
                yield group(
                        call,
                        arguments,
                        scope,
                        row,
                        own -> word.equals("series") || word.equals("fails_if_any")
                                ? new Group(Gate.SERIES, own.total(Member::count), own)
                                : new Group(Gate.PARALLEL, ONE, own));
            }
            case "at_least" -> threshold(Gate.AT_LEAST, "m", call, scope);
            case "fails_if_at_least" -> threshold(Gate.AT_LEAST, "k", call, scope);
            case "consecutive" -> threshold(Gate.CONSECUTIVE, "m", call, scope);
            case "standby" -> standby(call, scope);
            case "repaired" -> repairs.repaired(call, scope);
            case "tested" -> repairs.tested(call, scope);
            case "mixture" -> new Modifiers(context, values, this).mixture(call, scope);
            case "aged" -> new Modifiers(context, values, this).aged(call, scope);
            case "network" -> new Networks(context, values, this).read(call, scope);
            case "limit" ->
                new LimitLaws(context, call.span())
                        .read(
                                Arguments.ofBuiltIn(call, List.of("system", "growing"), 2, false),
                                node -> whole(node, scope));
            default ->
                new Lifetimes(context, values).read(Objects.requireNonNull(Lifetimes.WORDS.get(word)), call, scope);
        };
    }

    /** A group of these members, with the crews and the common cause that its arguments give it. */
    private Structure group(
            Node.Call call,
            Arguments arguments,
            Scope scope,
            Lineup<Member> row,
            Function<Lineup<Member>, Structure> joined) {
        Node beta = arguments.optional("beta").orElse(null);
        if (beta == null) {
            return repairs.withCrews(joined.apply(row), arguments, scope);
        }
        if (call.sharing() != null) {
            throw new Refusal(
                    beta.span(),
                    "`beta` has no clear meaning with load sharing",
                    "put the common cause in series, as a member of its own");
        }
        CommonCause cause = new CommonCause(beta, values.checked(beta, scope, "beta", Rule.SHARE));
        return cause.after(repairs.withCrews(joined.apply(cause.own(row)), arguments, scope), row);
    }

    private Structure standby(Node.Call call, Scope scope) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("switch", "dormancy", "crews", "beta"), 0, true);
        Expr switching = arguments
                .optional("switch")
                .map(node -> values.checked(node, scope, "the switch probability", Rule.PROBABILITY))
                .orElse(ONE);
        Lineup<Member> row = members.read(call, arguments.rest(), scope, Limit.COUNT);
        Sharing.refuseShared(
                row.all(), "a standby group", "a spare ages only once it runs, so it cannot also serve elsewhere");
        return group(call, arguments, scope, row, own -> repairs.standby(own, switching, arguments, scope));
    }

    /** The letter is m where it counts members as the gate does, and k where it counts those that fail a vote. */
    private Structure threshold(Gate gate, String letter, Node.Call call, Scope scope) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of(letter, "crews", "beta"), 1, true);
        Node node = arguments.required(letter);
        Optional<Expr> read =
                context.messages().attempt(node.span(), () -> values.checked(node, scope, letter, Rule.AT_LEAST_ONE));
        Lineup<Member> row = members.read(call, arguments.rest(), scope, Limit.COUNT);
        Expr threshold = read.orElseThrow(Refusal::alreadyReported);
        for (int u = 1; u <= context.states(); u++) {
            Optional<Expr> m = context.known(threshold, u);
            Optional<Expr> n = context.known(row.total(Member::count), u);
            if (m.isPresent()
                    && n.isPresent()
                    && m.get().value().compareTo(n.get().value()) > 0) {
                throw new Refusal(
                        node.span(),
                        letter + " is " + m.get() + ", but there "
                                + (n.get().isOne() ? "is only 1 member" : "are only " + n.get() + " members"),
                        "lower " + letter + ", or add members");
            }
        }
        return group(
                call,
                arguments,
                scope,
                row,
                own -> new Group(
                        gate,
                        letter.equals("k")
                                ? own.total(Member::count).minus(threshold).plus(1)
                                : threshold,
                        own));
    }
}
