package dev.safeform.model;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.U;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Structure.Group;
import dev.safeform.model.Structure.Member;
import dev.safeform.model.Structure.Named;
import dev.safeform.rule.Gate;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads structures, and makes one instance of each block for each list of arguments. */
final class Structures {
    static final List<String> WORDS = Stream.concat(
                    Lifetimes.WORDS.keySet().stream(),
                    Stream.of(
                            "series",
                            "parallel",
                            "at_least",
                            "consecutive",
                            "standby",
                            "network",
                            "mixture",
                            "aged",
                            "limit"))
            .toList();

    private record Instance(String name, List<Expr> arguments) {}

    private final Context context;
    private final Values values;
    private final Members members;
    private final Sharing sharing;
    private final Map<Instance, Optional<Structure>> instances = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private boolean exhausted;

    Structures(Context context, Values values) {
        this.context = context;
        this.values = values;
        this.members = new Members(context, values, this);
        this.sharing = new Sharing(context, values);
    }

    Structure system(Node.Name name) {
        return ((Named) whole(name, Scope.TOP)).body();
    }

    /** Checks the components and blocks that no system uses, with symbols for their arguments. */
    void checkUnused() {
        for (Declaration.Unit unit : context.declared(Declaration.Unit.class)) {
            if (!used.contains(unit.name().text())) {
                List<Expr> symbols = unit.formals().stream()
                        .map(formal -> Symbol.parameter(formal.text(), "", List.of(), null)
                                .call())
                        .toList();
                context.messages()
                        .attempt(unit.name().span(), () -> instance(unit, Arguments.asCall(unit.name()), symbols));
            }
        }
    }

    /** A structure that may stand inside another. */
    Structure member(Node node, Scope scope) {
        Structure structure = whole(node, scope);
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
        if (!(node instanceof Node.Name) && !(node instanceof Node.Call)) {
            throw misplaced(node);
        }
        Node.Call call = Arguments.asCall(node);
        String name = call.callee().text();
        Declaration declaration = context.lookUp(name);
        Structure structure;
        if (declaration instanceof Declaration.Unit unit) {
            List<String> formals = Arguments.formals(unit.formals());
            Arguments given = Arguments.ofDeclared(call, formals);
            List<Node> nodes = formals.stream()
                    .map(formal -> formal.equals("u") && call.arguments().isEmpty()
                            ? new Node.Name(call.span(), "u")
                            : given.required(formal))
                    .toList();
            structure = instance(
                    unit,
                    call,
                    context.messages().each(nodes, Node::span, argument -> values.formula(argument, scope)));
        } else if (declaration instanceof Declaration.Modes) {
            Arguments.ofDeclared(call, List.of());
            structure = instance(declaration, call, List.of());
        } else if (WORDS.contains(name.toLowerCase(Locale.ROOT)) && node instanceof Node.Call) {
            structure = builtIn(name.toLowerCase(Locale.ROOT), call, scope);
        } else {
            throw unknown(
                    call,
                    node instanceof Node.Call,
                    declaration != null || scope.formals().containsKey(name) || name.equals("t") || name.equals("u"));
        }
        return call.sharing() == null ? structure : sharing.read(call.sharing(), structure, scope);
    }

    private static Refusal misplaced(Node node) {
        String expected = "expected a lifetime or a structure, but found ";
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

    private Structure instance(Declaration declaration, Node.Call call, List<Expr> arguments) {
        Instance key = new Instance(call.callee().text(), arguments);
        used.add(key.name());
        Optional<Structure> instance = instances.get(key);
        if (instance == null) {
            if (!arguments.isEmpty() && instances.size() > Limit.INSTANCES.most()) {
                Refusal refusal = exhausted
                        ? Refusal.alreadyReported()
                        : Limit.INSTANCES.refusal(declaration.name().span(), "write repeated members as counts");
                exhausted = true;
                throw refusal;
            }
            instance = context.inside(
                    call.callee(),
                    () -> context.messages()
                            .attempt(declaration.name().span(), () -> define(declaration, call, arguments)));
            instances.put(key, instance);
        }
        return instance.orElseThrow(Refusal::alreadyReported);
    }

    private Structure define(Declaration declaration, Node.Call call, List<Expr> arguments) {
        if (declaration instanceof Declaration.Modes process) {
            return new Named(process.name().text(), false, false, new Operations(context, values, this).read(process));
        }
        Declaration.Unit unit = (Declaration.Unit) declaration;
        Map<String, Expr> formals = new HashMap<>();
        for (String formal : Arguments.formals(unit.formals())) {
            Expr value = arguments.get(formals.size());
            if (formal.equals("t")
                    || (formal.equals("u")
                            && !value.equals(U)
                            && !call.arguments().isEmpty())) {
                throw new Refusal(
                        "`" + formal + "` is reserved, and cannot be given a value",
                        "every component and block may use u without declaring it");
            }
            formals.put(formal, formal.equals("u") ? U : value);
        }
        Structure body = unit.sort() == Declaration.Sort.SYSTEM
                ? whole(unit.body(), Scope.of(formals))
                : member(unit.body(), Scope.of(formals));
        boolean component = unit.sort() == Declaration.Sort.COMPONENT;
        if (component && !body.isLifetime()) {
            throw new Refusal(
                    "a component names a lifetime, but `" + unit.name().text() + "` is a structure",
                    "declare it with `block`");
        }
        String label = unit.name().text()
                + (arguments.isEmpty()
                        ? ""
                        : arguments.stream().map(Structures::brief).collect(Collectors.joining(", ", "(", ")")));
        return new Named(label, component, unit.shared(), body);
    }

    /** An argument as part of a name. */
    private static String brief(Expr argument) {
        if (argument.is(ValueKind.SELECT) && argument.index().equals(U)) {
            return argument.entries().stream().map(Structures::brief).collect(Collectors.joining(", ", "[", "]"));
        }
        if (argument.isNumber()) {
            return argument.value().decimal().isPresent()
                            && Double.isFinite(argument.value().toDouble())
                    ? Context.show(argument.value().toDouble())
                    : argument.value().toString();
        }
        return argument.is(ValueKind.SYMBOL) ? argument.symbol().name() : "…";
    }

    private Structure builtIn(String word, Node.Call call, Scope scope) {
        return switch (word) {
            case "series", "parallel" -> {
                List<Member> row = members.read(
                        call, Arguments.ofBuiltIn(call, List.of(), 0, true).rest(), scope, Limit.COPIES);
                yield word.equals("series")
                        ? new Group(Gate.SERIES, Member.total(row), row)
                        : new Group(Gate.PARALLEL, ONE, row);
            }
            case "at_least" -> threshold(Gate.AT_LEAST, call, scope);
            case "consecutive" -> threshold(Gate.CONSECUTIVE, call, scope);
            case "standby" -> {
                Arguments arguments = Arguments.ofBuiltIn(call, List.of("switch"), 0, true);
                Expr switching = arguments
                        .optional("switch")
                        .map(node -> values.checked(node, scope, "the switch probability", Rule.PROBABILITY))
                        .orElse(ONE);
                List<Member> row = members.read(call, arguments.rest(), scope, Limit.COUNT);
                Sharing.refuseShared(
                        row, "a standby group", "a spare ages only once it runs, so it cannot also serve elsewhere");
                yield new Structure.Standby(row, switching);
            }
            case "mixture" -> new Modifiers(context, values, this).mixture(call, scope);
            case "aged" -> new Modifiers(context, values, this).aged(call, scope);
            case "network" -> new Networks(context, this).read(call, scope);
            case "limit" ->
                new LimitLaws(context, call.span())
                        .read(
                                Arguments.ofBuiltIn(call, List.of("system", "growing"), 2, false),
                                node -> whole(node, scope));
            default ->
                new Lifetimes(context, values).read(Objects.requireNonNull(Lifetimes.WORDS.get(word)), call, scope);
        };
    }

    private Group threshold(Gate gate, Node.Call call, Scope scope) {
        Arguments arguments = Arguments.ofBuiltIn(call, List.of("m"), 1, true);
        Node node = arguments.required("m");
        Optional<Expr> read =
                context.messages().attempt(node.span(), () -> values.checked(node, scope, "m", Rule.AT_LEAST_ONE));
        List<Member> row = members.read(call, arguments.rest(), scope, Limit.COUNT);
        Expr threshold = read.orElseThrow(Refusal::alreadyReported);
        for (int u = 1; u <= context.states(); u++) {
            Optional<Expr> m = context.known(threshold, u);
            Optional<Expr> n = context.known(Member.total(row), u);
            if (m.isPresent()
                    && n.isPresent()
                    && m.get().value().compareTo(n.get().value()) > 0) {
                throw new Refusal(
                        node.span(),
                        "m is " + m.get() + ", but there "
                                + (n.get().isOne() ? "is only 1 member" : "are only " + n.get() + " members"),
                        "lower m, or add members");
            }
        }
        return new Group(gate, threshold, row);
    }
}
