package dev.safeform.check;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Spelling;
import dev.safeform.syntax.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The arguments of a call, matched to the names that it takes. */
final class Arguments {
    private final Node.Call call;
    private final Map<String, Node> given = new LinkedHashMap<>();
    private final List<Node> rest = new ArrayList<>();

    private Arguments(Node.Call call) {
        this.call = call;
    }

    /**
     * Matches a call of a built-in word, whose argument names are read in any letter case.
     *
     * @param positional how many of the names, from the first, may be left out
     * @param open whether further arguments without a name are allowed
     */
    static Arguments ofBuiltIn(Node.Call call, List<String> names, int positional, boolean open) {
        return new Arguments(call).match(names, positional, open, name -> name.toLowerCase(Locale.ROOT));
    }

    static Arguments ofDeclared(Node.Call call, List<String> names) {
        return new Arguments(call).match(names, names.size(), false, name -> name);
    }

    /** A name alone is a call with no arguments. */
    static Node.Call asCall(Node node) {
        return node instanceof Node.Call call
                ? call
                : new Node.Call(node.span(), (Node.Name) node, List.of(), List.of(), null);
    }

    static List<String> formals(List<Node.Name> formals) {
        Set<String> seen = new LinkedHashSet<>();
        for (Node.Name formal : formals) {
            if (!seen.add(formal.text())) {
                throw new Refusal(
                        formal.span(),
                        "the argument `" + formal.text() + "` is already declared",
                        "rename one of the two");
            }
        }
        return List.copyOf(seen);
    }

    static List<String> indices(List<Node.Name> indices) {
        Set<String> seen = new LinkedHashSet<>();
        for (Node.Name index : indices) {
            if (index.text().equals("t") || index.text().equals("u")) {
                throw new Refusal(
                        index.span(),
                        "`" + index.text() + "` is reserved: t is the time and u the state",
                        "choose another name for the index");
            }
            if (!seen.add(index.text())) {
                throw new Refusal(
                        index.span(), "the index `" + index.text() + "` is already declared", "rename one of the two");
            }
        }
        return List.copyOf(seen);
    }

    /** Refuses a use that does not have the indices which its name declares. */
    static void requireIndices(Node.Call call, List<Node.Name> declared) {
        if (call.indices().size() != declared.size()) {
            String name = call.callee().text();
            throw new Refusal(
                    call.span(),
                    "`" + name + "` takes "
                            + (declared.isEmpty()
                                    ? "no index"
                                    : declared.size() == 1 ? "1 index" : declared.size() + " indices")
                            + ", but has "
                            + (call.indices().isEmpty()
                                    ? "none"
                                    : call.indices().size()),
                    declared.isEmpty()
                            ? "an index is declared like `param lambda[i]` or `component E[i]`"
                            : declared.stream()
                                    .map(Node.Name::text)
                                    .collect(Collectors.joining(", ", "write it like `" + name + "[", "]`")));
        }
    }

    private Arguments match(List<String> names, int positional, boolean open, UnaryOperator<String> spelling) {
        for (Node.Argument argument : call.arguments()) {
            Node.Name name = argument.name();
            if (name == null) {
                continue;
            }
            String key = spelling.apply(name.text());
            if (!names.contains(key)) {
                throw new Refusal(
                        name.span(),
                        callee() + " has no argument named `" + name.text() + "`",
                        names.isEmpty() ? "it takes no named arguments" : Spelling.choices(names),
                        Spelling.mends(name.span(), names));
            }
            if (given.put(key, argument.value()) != null) {
                throw new Refusal(name.span(), "the argument `" + key + "` is already given", "keep one of the two");
            }
        }
        Deque<String> free = new ArrayDeque<>(names.subList(0, positional));
        free.removeAll(given.keySet());
        for (Node.Argument argument : call.arguments()) {
            if (argument.name() == null && !free.isEmpty()) {
                given.put(free.removeFirst(), argument.value());
            } else if (argument.name() == null) {
                rest.add(argument.value());
            }
        }
        if (!open && !rest.isEmpty()) {
            String takes = names.isEmpty() ? "it takes none" : "it takes " + Spelling.list(names);
            throw new Refusal(call.span(), "too many arguments for " + callee(), takes);
        }
        return this;
    }

    private String callee() {
        return "`" + call.callee().text() + "`";
    }

    Optional<Node> optional(String name) {
        return Optional.ofNullable(given.get(name));
    }

    Node required(String name) {
        return optional(name)
                .orElseThrow(() -> new Refusal(
                        call.span(),
                        callee() + " needs the argument `" + name + "`",
                        "add `" + name + " = …` in its brackets"));
    }

    /** Which of two arguments that exclude each other is given. */
    String either(String first, String second) {
        if (given.containsKey(first) == given.containsKey(second)) {
            throw new Refusal(
                    call.span(),
                    callee() + " needs either `" + first + "` or `" + second + "`",
                    "give exactly one of the two");
        }
        return given.containsKey(first) ? first : second;
    }

    /** The arguments that matched no name. */
    List<Node> rest() {
        return rest;
    }
}
