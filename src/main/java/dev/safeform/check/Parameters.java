package dev.safeform.check;

import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.syntax.Declaration;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Defines each parameter once, with any value set from outside, and reads its uses. */
final class Parameters {
    private final Context context;
    private final Values values;
    private final Map<String, Node> overrides;
    private final Map<String, Optional<Symbol>> parameters = new HashMap<>();
    private final Map<String, List<Message>> shortLists = new HashMap<>();
    private final Set<Message> usedAsQ = new HashSet<>();

    Parameters(Context context, Values values, Map<String, Node> overrides) {
        this.context = context;
        this.values = values;
        this.overrides = overrides;
    }

    /** Reports what can only be told once every declaration has been read. */
    void finish() {
        shortLists.values().stream()
                .flatMap(List::stream)
                .filter(message -> !usedAsQ.contains(message))
                .forEach(context.messages()::add);
        List<String> declared = context.names(Declaration.Parameter.class);
        for (String name : overrides.keySet()) {
            if (!declared.contains(name)
                    && !context.names(Declaration.Broken.class).contains(name)) {
                context.messages()
                        .error(
                                null,
                                "cannot set `" + name + "`: no parameter has that name",
                                Spelling.suggest(name, declared));
            }
        }
    }

    /** A use of a parameter. Without brackets, its arguments are the variables of the same names. */
    Expr use(Declaration.Parameter parameter, Node.Call call, Scope scope) {
        Arguments.requireIndices(call, parameter.indices());
        Symbol symbol = parameter(parameter, call.callee());
        List<Expr> formals = symbol.formals().subList(0, symbol.plainFormals());
        List<Message> lists = shortLists.getOrDefault(symbol.name(), List.of());
        List<Message> noted = scope.shortLists();
        if (noted == null && !lists.isEmpty()) {
            throw new Refusal(lists);
        }
        if (noted != null) {
            lists.stream().filter(list -> !noted.contains(list)).forEach(noted::add);
        }
        if (scope.inQ()) {
            usedAsQ.addAll(lists);
        }
        List<String> declared = Arguments.formals(parameter.formals());
        Arguments given = Arguments.ofDeclared(
                call,
                declared.isEmpty()
                        ? formals.stream().map(formal -> formal.symbol().name()).toList()
                        : declared);
        List<Expr> arguments = new ArrayList<>();
        for (Expr formal : formals) {
            String name = formal.symbol().name();
            Expr implied = declared.contains(name) ? values.variable(new Node.Name(call.span(), name), scope) : formal;
            boolean written = given.optional(name).isPresent()
                    || implied == null
                    || (declared.contains(name) && !call.arguments().isEmpty());
            arguments.add(written ? values.read(given.required(name), scope) : Objects.requireNonNull(implied));
        }
        call.indices().forEach(index -> arguments.add(values.index(index, scope, "an index")));
        return symbol.call(arguments);
    }

    Symbol parameter(Declaration.Parameter parameter) {
        return parameter(parameter, parameter.name());
    }

    private Symbol parameter(Declaration.Parameter parameter, Node.Name use) {
        Optional<Symbol> symbol = parameters.get(use.text());
        if (symbol == null) {
            symbol = context.inside(
                    use, () -> context.messages().attempt(parameter.name().span(), () -> define(parameter)));
            parameters.put(use.text(), symbol);
        }
        return symbol.orElseThrow(Refusal::alreadyReported);
    }

    /** A value that holds t, u or a position takes it as an argument, whether that is declared or not. */
    private Symbol define(Declaration.Parameter parameter) {
        String name = parameter.name().text();
        Map<String, Expr> declared = new LinkedHashMap<>();
        Arguments.formals(parameter.formals()).forEach(formal -> declared.put(formal, Symbol.variable(formal, 0)));
        Arguments.indices(parameter.indices());
        Arguments.formals(Stream.concat(parameter.indices().stream(), parameter.formals().stream())
                .toList());
        List<Expr> indices = parameter.indices().stream().map(context::index).toList();
        indices.forEach(index -> declared.put(index.symbol().name(), index));
        LatexSymbols.check(parameter.latex(), parameter.name().span());
        Node value = overrides.containsKey(name) ? overrides.get(name) : parameter.value();
        List<Message> lists = new ArrayList<>();
        Expr body = value == null ? null : values.read(value, Scope.ofParameter(declared, indices, lists));
        shortLists.put(name, lists);
        Set<Expr> formals = new LinkedHashSet<>(declared.values());
        if (body != null) {
            formals.addAll(Trees.freeVariables(body));
        }
        indices.forEach(formals::remove);
        formals.addAll(indices);
        Symbol symbol = Symbol.parameter(name, parameter.latex(), List.copyOf(formals), body);
        values.columns().note(symbol);
        return symbol;
    }
}
