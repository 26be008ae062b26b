package dev.safeform.check;

import static dev.safeform.expr.Exprs.U;

import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Named;
import dev.safeform.model.Structure;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes one instance of each declared component, block and system for each list of indices and arguments. */
final class Units {
    /** So many instances may stand behind each member of a family. */
    private static final double FOR_A_MEMBER = 5;

    private record Instance(String name, List<Expr> indices, List<Expr> arguments) {
        boolean isGeneral() {
            return Stream.concat(indices.stream(), arguments.stream()).anyMatch(Trees::hasFreeIndex);
        }
    }

    private final Context context;
    private final Values values;
    private final Structures structures;
    private final Map<Instance, Optional<Named>> instances = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final boolean severalIndexed;
    private int outsideFamilies;
    private boolean exhausted;

    Units(Context context, Values values, Structures structures) {
        this.context = context;
        this.values = values;
        this.structures = structures;
        this.severalIndexed = context.declared(Declaration.Unit.class).stream()
                        .filter(unit -> !unit.indices().isEmpty())
                        .count()
                > 1;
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
                        .attempt(
                                unit.name().span(),
                                () -> instance(
                                        unit,
                                        Arguments.asCall(unit.name()),
                                        new Instance(unit.name().text(), ownIndices(unit), symbols)));
            }
        }
    }

    Structure use(Declaration.Modes process, Node.Call call) {
        Arguments.requireIndices(call, List.of());
        Arguments.ofDeclared(call, List.of());
        String name = process.name().text();
        return once(
                process,
                call,
                new Instance(name, List.of(), List.of()),
                () -> new Named(
                        name,
                        name,
                        false,
                        false,
                        new Operations(context, values, structures).read(process),
                        List.of(),
                        List.of()));
    }

    /** Where it matters which unit is meant, as for a stop in a network, an index counts by its value. */
    Structure use(Declaration.Unit unit, Node.Call call, Scope scope, boolean isStop) {
        Arguments.requireIndices(call, unit.indices());
        List<String> formals = Arguments.formals(unit.formals());
        Arguments given = Arguments.ofDeclared(call, formals);
        List<Node> nodes = formals.stream()
                .map(formal -> formal.equals("u") && call.arguments().isEmpty()
                        ? new Node.Name(call.span(), "u")
                        : given.required(formal))
                .toList();
        List<Expr> indices = context.messages().each(call.indices(), Node::span, node -> {
            Expr index = context.requireIndex(node.span(), "an index", values.constant(node, scope, "an index"));
            if (!unit.shared() && !isStop) {
                return index;
            }
            context.pin(index);
            return valued(index);
        });
        Instance key = new Instance(
                unit.name().text(),
                indices,
                context.messages().each(nodes, Node::span, argument -> values.formula(argument, scope)));
        Named named = instance(unit, call, key);
        return unit.shared() && (key.isGeneral() || indices.stream().anyMatch(Expr::hasSymbols))
                ? new Structure.Unsized(call.span(), "the shared unit `" + key.name + "`")
                : named;
    }

    private Expr valued(Expr index) {
        return context.known(index, 1).orElse(index);
    }

    private List<Expr> ownIndices(Declaration.Unit unit) {
        Arguments.indices(unit.indices());
        return unit.indices().stream().map(context::index).toList();
    }

    /** All general members of one declaration share one body, so that a formula defines it once. */
    private Named instance(Declaration.Unit unit, Node.Call call, Instance key) {
        List<Expr> own = ownIndices(unit);
        if (key.indices.equals(own) || key.indices.stream().noneMatch(Trees::hasFreeIndex)) {
            return once(unit, call, key, () -> define(unit, call, key));
        }
        Named general = instance(unit, call, new Instance(key.name, own, key.arguments));
        return once(
                unit,
                call,
                key,
                () -> new Named(
                        key.name,
                        label(key),
                        general.isComponent(),
                        general.shared(),
                        general.body(),
                        key.indices,
                        own));
    }

    private Named once(Declaration declaration, Node.Call call, Instance key, Supplier<Named> definition) {
        used.add(key.name);
        Optional<Named> instance = instances.get(key);
        if (instance == null) {
            boolean inFamily = !key.indices.isEmpty() || context.messages().isInMember();
            if (inFamily
                    ? instances.size() > FOR_A_MEMBER * Limit.FAMILY_MEMBERS.most()
                    : !key.arguments.isEmpty() && outsideFamilies > Limit.INSTANCES.most()) {
                Refusal refusal = exhausted
                        ? Refusal.alreadyReported()
                        : (inFamily ? Limit.FAMILY_MEMBERS : Limit.INSTANCES)
                                .refusal(declaration.name().span(), "write repeated members as counts");
                exhausted = true;
                throw refusal;
            }
            instance = context.inside(
                    call.callee(),
                    () -> context.messages().attempt(declaration.name().span(), definition));
            instances.put(key, instance);
            outsideFamilies += inFamily ? 0 : 1;
        }
        return instance.orElseThrow(Refusal::alreadyReported);
    }

    private Named define(Declaration.Unit unit, Node.Call call, Instance key) {
        Arguments.formals(
                Stream.concat(unit.indices().stream(), unit.formals().stream()).toList());
        Map<String, Expr> formals = new HashMap<>();
        for (Node.Name declared : unit.formals()) {
            String formal = declared.text();
            Expr value = key.arguments.get(formals.size());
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
        IntStream.range(0, key.indices.size())
                .forEach(i -> formals.put(unit.indices().get(i).text(), key.indices.get(i)));
        Scope scope = Scope.of(
                formals,
                !key.indices.isEmpty()
                        || (!key.arguments.isEmpty() && context.messages().isInMember()));
        Structure body = unit.sort() == Declaration.Sort.SYSTEM
                ? structures.whole(unit.body(), scope)
                : structures.member(unit.body(), scope);
        boolean component = unit.sort() == Declaration.Sort.COMPONENT;
        if (component && !body.isLifetime()) {
            throw new Refusal(
                    "a component names a lifetime, but `" + key.name + "` is a structure", "declare it with `block`");
        }
        List<Expr> indices = key.indices.stream().map(this::valued).toList();
        Optional<String> row = key.indices.isEmpty() && key.arguments.isEmpty()
                ? Optional.empty()
                : values.columns().rowName(body, own -> indices.isEmpty() || indices.equals(List.of(own)));
        String label = row.map(name -> severalIndexed ? key.name + "[" + name + "]" : name)
                .orElseGet(() -> label(key));
        return new Named(key.name, label, component, unit.shared(), body, indices, List.of());
    }

    private String label(Instance key) {
        List<Expr> indices = key.indices.stream()
                .map(index -> index.args().isEmpty() ? index : valued(index))
                .toList();
        return key.name
                + (indices.isEmpty() ? "" : brief(indices, "[", "]"))
                + (key.arguments.isEmpty() ? "" : brief(key.arguments, "(", ")"));
    }

    private static String brief(List<Expr> values, String open, String close) {
        return values.stream().map(Units::brief).collect(Collectors.joining(", ", open, close));
    }

    /** An argument as part of a name. */
    private static String brief(Expr argument) {
        if (argument.is(ValueKind.SELECT) && argument.index().equals(U)) {
            return brief(argument.entries(), "[", "]");
        }
        if (argument.isNumber()) {
            return argument.value().decimal().isPresent()
                            && Double.isFinite(argument.value().toDouble())
                    ? Context.show(argument.value().toDouble())
                    : argument.value().toString();
        }
        return argument.is(ValueKind.SYMBOL)
                ? argument.symbol().name() + (argument.symbol().isIndexed() ? brief(argument.indices(), "[", "]") : "")
                : "…";
    }
}
