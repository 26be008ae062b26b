package dev.safeform.faulttree;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Messages;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.faulttree.Definitions.Definition;
import dev.safeform.faulttree.Definitions.Sort;
import dev.safeform.syntax.Decoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes fault trees as a model: a system for each top gate, a block for each other gate, and a component for each basic event. */
public final class Importer {
    private static final Set<String> NEGATING = Set.of("not", "nand", "nor", "xor", "iff", "imply", "cardinality");

    private final Messages messages = new Messages();
    private final Lines lines = new Lines();
    private final Definitions definitions;
    private final MefExpressions expressions;

    /** A file by its name and its content. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record File(String name, byte[] bytes) {
        /** No model begins with an angle bracket. */
        public boolean isXml() {
            return new String(bytes, 0, Math.min(bytes.length, 4096), Decoder.charset(bytes, null))
                    .replace("\uFEFF", "")
                    .stripLeading()
                    .startsWith("<");
        }
    }

    /**
     * A model's text.
     *
     * @param origins by line, the place in the XML that it comes from
     */
    public record Imported(String text, List<Message> warnings, Map<Integer, Span> origins) {
        /** A message about the text, at the place that the user has written. */
        public Message atOrigin(Message message) {
            Span origin =
                    message.span() == null ? null : origins.get(message.span().line());
            return origin == null || !message.isError() ? message : Message.error(origin, message.text(), "");
        }
    }

    private Importer(List<File> files) {
        definitions = new Definitions(
                files.stream()
                        .map(file -> XmlReader.root(file.name, file.bytes))
                        .toList(),
                messages);
        expressions = new MefExpressions(definitions);
    }

    public static Imported of(List<File> files) {
        return new Importer(files).imported(files);
    }

    private Imported imported(List<File> files) {
        Map<Definition, String> gates = new LinkedHashMap<>();
        each(Sort.GATE, gate -> gates.put(gate, formula(gate.element.only(), gate.path)));
        messages.finish();
        if (gates.keySet().stream().allMatch(gate -> gate.uses > 0)) {
            throw new Refusal(
                    files.get(0).name
                            + (gates.isEmpty() ? " defines no gate" : " has no top gate: its gates form a cycle"),
                    gates.isEmpty() ? "name the file with the fault tree too" : "");
        }
        lines.comment("From "
                + files.stream()
                        .map(file -> file.name.replaceFirst("^.*[/\\\\]", ""))
                        .collect(Collectors.joining(", "))
                + ". survival(1 - p) is an event of the fixed probability p.");
        definitions.trees().stream()
                .filter(tree -> !tree.label().isEmpty())
                .forEach(tree -> lines.comment(tree.name() + ": " + tree.label()));
        definitions.trees().stream()
                .limit(1)
                .forEach(tree -> lines.add("title \"" + Lines.plain(tree.name()).replaceAll("[\"“”„]", "'") + "\""));
        lines.add("time hour");
        lines.gap();
        gates.keySet().stream()
                .filter(gate -> gate.uses == 0)
                .forEach(top -> declare("system", top, " = " + gates.get(top), ""));
        lines.gap();
        gates.keySet().stream()
                .filter(gate -> gate.uses > 0)
                .forEach(gate -> declare(gate.uses > 1 ? "shared block" : "block", gate, " = " + gates.get(gate), ""));
        each(Sort.HOUSE, this::house);
        each(Sort.BASIC, this::event);
        each(Sort.GROUP, group -> new CauseGroup(group, definitions, expressions, lines).write());
        each(Sort.PARAMETER, this::parameter);
        messages.finish();
        return new Imported(lines.text(), expressions.warnings(), lines.origins());
    }

    /** Each definition reports its own fault. */
    private void each(Sort sort, Consumer<Definition> action) {
        lines.gap();
        for (Definition one : definitions.of(sort)) {
            Interruption.check();
            messages.attempt(one.element.span(), () -> {
                action.accept(one);
                return one;
            });
        }
    }

    private void declare(String word, Definition definition, String rest, String remark) {
        String original = (definition.isPublic ? "" : definition.path) + definition.element.name();
        String comment = Stream.of(original.equals(definition.name) ? "" : original, definition.element.label(), remark)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
        lines.declare(word + " " + definition.name + rest, definition.element, comment);
    }

    private String formula(Element element, String path) {
        if (NEGATING.contains(element.tag())) {
            throw element.refusal(
                    "is a negation, which is not covered",
                    "safeform takes coherent trees: those of and, or and atleast");
        }
        return switch (element.tag()) {
            case "or" -> "fails_if_any(" + arguments(element, path) + ")";
            case "and" -> "fails_if_all(" + arguments(element, path) + ")";
            case "atleast" -> {
                String least = element.attribute("min");
                if (!least.matches("\\d{1,9}")
                        || Integer.parseInt(least) < 1
                        || Integer.parseInt(least) > element.children().size()) {
                    throw element.refusal(
                            "has min=\"" + least + "\"",
                            "it must be from 1 to " + element.children().size() + ", the number of its arguments");
                }
                yield "fails_if_at_least(" + Integer.parseInt(least) + ", " + arguments(element, path) + ")";
            }
            case "null" -> formula(element.only(), path);
            case "constant" -> setting(element);
            case "gate", "basic-event", "house-event", "event" -> {
                element.arguments(0, 0);
                Definition used = definitions.find(element, path);
                used.uses++;
                yield used.name;
            }
            default -> throw element.notCovered("a gate holds and, or, atleast, or one event");
        };
    }

    private String arguments(Element gate, String path) {
        return gate.arguments(1, Integer.MAX_VALUE).stream()
                .map(argument -> formula(argument, path))
                .collect(Collectors.joining(", "));
    }

    private static String setting(Element constant) {
        if (!constant.tag().equals("constant")) {
            throw constant.notCovered("a house event holds a constant");
        }
        return MefExpressions.isTrue(constant) ? "survival(0)" : "survival(1)";
    }

    private void house(Definition house) {
        String setting = house.element.arguments(0, 1).isEmpty() ? "survival(1)" : setting(house.element.only());
        declare("shared block", house, " = " + setting, "a house event; survival(0) is true, and survival(1) false");
    }

    private void event(Definition event) {
        if (event.grouped) {
            return;
        }
        if (event.element.arguments(0, 1).isEmpty()) {
            String probability = definitions.fresh(event.name + "_p");
            declare("shared component", event, " = survival(1 - " + probability + ")", "");
            lines.declare("param " + probability, event.element, "");
        } else {
            declare("shared component", event, " = " + expressions.lifetime(event.element.only(), event.path), "");
        }
    }

    /** A law with repair or tests is written into the events that have it. */
    private void parameter(Definition parameter) {
        Element value = parameter.element.only();
        expressions.noteUnit(parameter.element);
        if (!expressions.isRestored(value, parameter.path)) {
            String remark = Stream.of(
                            parameter.element.attributes().getOrDefault("unit", ""),
                            value.tag().matches(".*-deviate|histogram")
                                    ? "the mean of a " + value.tag().replace('-', ' ')
                                    : "")
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            declare("param", parameter, " = " + expressions.value(value, parameter.path), remark);
        }
    }
}
