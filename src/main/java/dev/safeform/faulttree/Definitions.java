package dev.safeform.faulttree;

import dev.safeform.diagnostic.Messages;
import dev.safeform.diagnostic.Span;
import dev.safeform.syntax.Decoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The gates, events, parameters and groups of some files, and what their names refer to. */
final class Definitions {
    /** The names that a model reserves, and the words of the language that an import writes. */
    private static final Set<String> RESERVED = Set.of(
            "t",
            "u",
            "survival",
            "exponential",
            "weibull",
            "repaired",
            "tested",
            "mixture",
            "fails_if_any",
            "fails_if_all",
            "fails_if_at_least",
            "exp",
            "log",
            "sqrt",
            "abs",
            "min",
            "max",
            "floor",
            "ceil",
            "mod",
            "pi");

    private static final Map<String, Sort> DEFINED =
            Arrays.stream(Sort.values()).collect(Collectors.toMap(sort -> "define-" + sort.tag, sort -> sort));

    /** What can be defined, with the tag that refers to it. */
    enum Sort {
        GATE("gate"),
        BASIC("basic-event"),
        HOUSE("house-event"),
        PARAMETER("parameter"),
        GROUP("CCF-group");

        final String tag;

        Sort(String tag) {
            this.tag = tag;
        }
    }

    /** One definition. They are told apart by identity. */
    static final class Definition {
        final Sort sort;
        final Element element;

        /** The fault tree and the components around it, each followed by a dot. */
        final String path;

        final boolean isPublic;

        /** Whether it is a member of a common-cause group. */
        final boolean grouped;

        /** Its name in the model. */
        String name = "";

        int uses;

        private Definition(Sort sort, Element element, String path, boolean isPublic, boolean grouped) {
            this.sort = sort;
            this.element = element;
            this.path = path;
            this.isPublic = isPublic;
            this.grouped = grouped;
        }
    }

    private final List<Definition> all = new ArrayList<>();
    private final Map<String, Definition> byName = new HashMap<>();
    private final Set<String> taken = new HashSet<>(RESERVED);
    private final List<Element> trees = new ArrayList<>();

    Definitions(List<Element> roots, Messages messages) {
        for (Element root : roots) {
            if (!root.tag().equals("opsa-mef")) {
                throw root.refusal("is not the root of an Open-PSA file", "such a file holds <opsa-mef>");
            }
            collect(root, "", true, messages);
        }
        // A name that needs no change is kept first.
        for (Definition one : all) {
            String name = one.element.name();
            if (one.isPublic && name.equals(spelled(name)) && taken.add(name)) {
                one.name = name;
            }
        }
        all.stream()
                .filter(one -> one.name.isEmpty())
                .forEach(one -> one.name = fresh((one.isPublic ? "" : innerPath(one.path)) + one.element.name()));
    }

    private static String innerPath(String path) {
        return path.indexOf('.') + 1 < path.length() ? path.substring(path.indexOf('.') + 1) : path;
    }

    private static String spelled(String name) {
        StringBuilder word = new StringBuilder();
        String clean = Decoder.composed(name);
        for (int i = 0; i < clean.length(); i = clean.offsetByCodePoints(i, 1)) {
            int c = clean.codePointAt(i);
            word.appendCodePoint((Character.isLetter(c) && c < 0x10000) || Character.isDigit(c) ? c : '_');
        }
        return (Character.isDigit(word.charAt(0)) ? "_" : "") + word;
    }

    /** A name like this one that the model does not have yet. */
    String fresh(String wanted) {
        String name = spelled(wanted);
        for (int serial = 2; !taken.add(name); serial++) {
            name = spelled(wanted) + "_" + serial;
        }
        return name;
    }

    private void collect(Element container, String path, boolean isPublic, Messages messages) {
        for (Element child : container.children()) {
            messages.attempt(child.span(), () -> {
                boolean open = child.attributes()
                        .getOrDefault("role", isPublic ? "public" : "private")
                        .strip()
                        .equals("public");
                switch (child.tag()) {
                    case "define-fault-tree", "define-component" -> {
                        trees.add(child);
                        collect(child, path + child.name() + ".", open, messages);
                    }
                    case "model-data" -> collect(child, path, open, messages);
                    default -> define(child, path, open);
                }
                return child;
            });
        }
    }

    private void define(Element element, String path, boolean isPublic) {
        Sort sort = DEFINED.get(element.tag());
        if (sort == null) {
            throw element.notCovered(
                    "only fault trees, their events and parameters, and common-cause groups are; take it out of the file");
        }
        add(new Definition(sort, element, path, isPublic, false));
        if (sort == Sort.GROUP) {
            element.children().stream()
                    .filter(part -> part.tag().equals("members"))
                    .flatMap(members -> members.children().stream())
                    .forEach(member -> add(new Definition(Sort.BASIC, member, path, isPublic, true)));
        }
    }

    private void add(Definition definition) {
        String name = definition.element.name();
        for (String key : definition.isPublic && !definition.path.isEmpty()
                ? List.of(name, definition.path + name)
                : List.of(definition.path + name)) {
            Definition earlier = byName.putIfAbsent(space(definition.sort) + key, definition);
            if (earlier != null) {
                Span first = earlier.element.span();
                throw definition.element.refusal(
                        "is already defined in " + first.source().name() + ", line " + first.line(),
                        "keep one of the two");
            }
        }
        all.add(definition);
    }

    /** Gates and events share their names. */
    private static String space(Sort sort) {
        return sort == Sort.PARAMETER || sort == Sort.GROUP ? sort.tag + " " : " ";
    }

    List<Definition> of(Sort sort) {
        return all.stream().filter(one -> one.sort == sort).toList();
    }

    /** The fault trees and their components. */
    List<Element> trees() {
        return trees;
    }

    /** What a reference names: something of its own container, or else a public name or a whole path, or one from further out. */
    Definition find(Element reference, String path) {
        String space = space(reference.tag().equals("parameter") ? Sort.PARAMETER : Sort.GATE);
        Definition found = byName.getOrDefault(space + path + reference.name(), byName.get(space + reference.name()));
        for (int end = path.lastIndexOf('.'); found == null && end > 0; end = path.lastIndexOf('.', end - 1)) {
            found = byName.get(space + path.substring(0, end + 1) + reference.name());
        }
        if (found == null) {
            throw reference.refusal("is not defined", "if another file defines it, name that file too");
        }
        String wanted = reference.tag().equals("event")
                ? reference.attributes().getOrDefault("type", found.sort.tag)
                : reference.tag();
        if (!wanted.equals(found.sort.tag)) {
            throw reference.refusal("is defined as a " + found.sort.tag + ", not as a " + wanted, "");
        }
        return found;
    }
}
