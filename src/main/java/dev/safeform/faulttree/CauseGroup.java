package dev.safeform.faulttree;

import dev.safeform.expr.Counting;
import dev.safeform.faulttree.Definitions.Definition;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a common-cause group: an event for each set of members that can fail together, and each member as any of its events. */
final class CauseGroup {
    private static final int MOST_EVENTS = 4096;

    private final Definition group;
    private final Definitions definitions;
    private final MefExpressions expressions;
    private final Lines lines;
    private final List<Definition> members;
    private final String model;

    /** The names of the factors' parameters, by level. */
    private final TreeMap<Integer, String> factors = new TreeMap<>();

    CauseGroup(Definition group, Definitions definitions, MefExpressions expressions, Lines lines) {
        this.group = group;
        this.definitions = definitions;
        this.expressions = expressions;
        this.lines = lines;
        this.model = group.element.attribute("model");
        if (!model.matches("beta-factor|MGL|alpha-factor|phi-factor")) {
            throw group.element.refusal(
                    "has the model `" + model + "`, which is not covered",
                    "beta-factor, MGL, alpha-factor and phi-factor are");
        }
        this.members = part("members").arguments(2, Integer.MAX_VALUE).stream()
                .map(member -> definitions.find(member, group.path))
                .toList();
    }

    private Element part(String tags) {
        return group.element.arguments(3, 3).stream()
                .filter(part -> part.tag().matches(tags))
                .findFirst()
                .orElseThrow(() -> group.element.refusal("needs its " + tags.replace("?", ""), ""));
    }

    void write() {
        lines.gap();
        lines.comment("The common-cause group " + group.element.name() + " (" + model + ")"
                + (group.element.label().isEmpty() ? "" : ": " + group.element.label()));
        declareFactors(part("factors?"));
        UnaryOperator<String> law = law(part("distribution").only());
        Map<Definition, List<String>> causes = new LinkedHashMap<>();
        members.forEach(member -> causes.put(member, new ArrayList<>()));
        List<Integer> sizes = model.equals("beta-factor")
                ? List.of(1, members.size())
                : IntStream.rangeClosed(1, factors.lastKey()).boxed().toList();
        if (sizes.stream()
                        .mapToDouble(
                                size -> Counting.binomial(members.size(), size).doubleValue())
                        .sum()
                > MOST_EVENTS) {
            throw group.element.refusal(
                    "has more than " + MOST_EVENTS + " sets of members that fail together",
                    "give it fewer factors, or take the beta-factor model");
        }
        for (int size : sizes) {
            String share = definitions.fresh(group.name + "_share_" + size);
            lines.declare("param " + share + " = " + share(size), group.element, "");
            for (List<Definition> set : subsets(members, size)) {
                String name = definitions.fresh(
                        size == 1
                                ? set.get(0).name + "_alone"
                                : size == members.size()
                                        ? group.name + "_all"
                                        : set.stream()
                                                .map(member -> member.name)
                                                .collect(Collectors.joining("_and_")));
                lines.declare("shared component " + name + " = " + law.apply(share), group.element, "");
                set.forEach(member -> Objects.requireNonNull(causes.get(member)).add(name));
            }
        }
        causes.forEach((member, events) -> lines.declare(
                "shared block " + member.name + " = fails_if_any(" + String.join(", ", events) + ")",
                member.element,
                ""));
    }

    private void declareFactors(Element given) {
        boolean beta = model.equals("beta-factor");
        int lowest = beta ? members.size() : model.equals("MGL") ? 2 : 1;
        int level = lowest - 1;
        for (Element factor : given.tag().equals("factor") ? List.of(given) : given.arguments(1, members.size())) {
            String typed = factor.attributes()
                    .getOrDefault("level", Integer.toString(level + 1))
                    .strip();
            level = typed.matches("\\d{1,6}") ? Integer.parseInt(typed) : 0;
            String name = definitions.fresh(group.name + "_"
                    + (beta ? "beta" : (model.equals("MGL") ? "rho" : model.replace("-factor", "")) + "_" + level));
            if (level < lowest || level > members.size() || factors.put(level, name) != null) {
                throw factor.refusal(
                        "has the level " + typed,
                        "this group takes each level from " + lowest + " to " + members.size() + " once");
            }
            lines.declare("param " + name + " = " + expressions.value(factor.only(), group.path), factor, "");
        }
        if (factors.size() != factors.lastKey() - lowest + 1) {
            throw given.refusal("lacks a level", "give each from " + lowest + " to " + factors.lastKey());
        }
    }

    /** The lifetime of an event that has some share of the members' probability. */
    private UnaryOperator<String> law(Element probability) {
        String name = definitions.fresh(group.name + "_Q");
        if (!expressions.hasTime(probability, group.path)) {
            lines.declare("param " + name + " = " + expressions.value(probability, group.path), probability, "");
            return share -> "survival(1 - " + share + " * " + name + ")";
        }
        lines.declare("component " + name + " = " + expressions.lifetime(probability, group.path), probability, "");
        return share -> "mixture(" + share + " * " + name + ", (1 - " + share + ") * survival(1))";
    }

    /** The share of that probability for one set of this many members. */
    private String share(int size) {
        BigInteger sets = Counting.binomial(members.size() - 1L, size - 1L);
        String among = sets.equals(BigInteger.ONE) ? "" : " / " + sets;
        return switch (model) {
            case "beta-factor" -> (size == 1 ? "1 - " : "") + factors.get(members.size());
            case "MGL" ->
                Stream.concat(
                                        factors.headMap(size, true).values().stream(),
                                        Stream.ofNullable(factors.get(size + 1)).map(next -> "(1 - " + next + ")"))
                                .collect(Collectors.joining(" * "))
                        + among;
            case "alpha-factor" ->
                size + " * " + factors.get(size) + among
                        + factors.entrySet().stream()
                                .map(factor -> factor.getKey() + " * " + factor.getValue())
                                .collect(Collectors.joining(" + ", " / (", ")"));
            default -> Objects.requireNonNull(factors.get(size));
        };
    }

    private static List<List<Definition>> subsets(List<Definition> all, int size) {
        return size == 0
                ? List.of(List.of())
                : IntStream.rangeClosed(0, all.size() - size)
                        .boxed()
                        .flatMap(first -> subsets(all.subList(first + 1, all.size()), size - 1).stream()
                                .map(rest -> Stream.concat(Stream.of(all.get(first)), rest.stream())
                                        .toList()))
                        .toList();
    }
}
