package dev.safeform.faulttree;

import dev.safeform.diagnostic.Message;
import dev.safeform.faulttree.Definitions.Definition;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the expressions of MEF as values and lifetimes of the language. */
final class MefExpressions {
    private static final Set<String> FUNCTIONS = Set.of("abs", "exp", "log", "sqrt", "ceil", "floor");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}_.]+|[\\d.]+e-\\d+");

    private final Definitions definitions;
    private final Set<Element> deviates = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Element> otherUnits = Collections.newSetFromMap(new IdentityHashMap<>());

    /** An expression, with the container that its names are looked up from. */
    private record Placed(Element element, String path) {}

    MefExpressions(Definitions definitions) {
        this.definitions = definitions;
    }

    /** One for the deviates that have been written so far, and one for their units. */
    List<Message> warnings() {
        Comparator<Element> first = Comparator.comparing(
                        (Element one) -> one.span().source().name())
                .thenComparingInt(one -> one.span().line());
        return Stream.concat(
                        deviates.stream().min(first).stream()
                                .map(one -> Message.warning(
                                        one.span(),
                                        (deviates.size() == 1
                                                        ? "this deviate is"
                                                        : "this deviate and " + (deviates.size() - 1)
                                                                + " more are each")
                                                + " replaced by its mean",
                                        "safeform has no uncertain parameters; `sweep` shows what other values give")),
                        otherUnits.stream().min(first).stream()
                                .map(one -> Message.warning(
                                        one.span(),
                                        "a unit other than hours is not converted",
                                        "all numbers are taken as they stand, in hours")))
                .toList();
    }

    void noteUnit(Element element) {
        if (Set.of("years", "years-1", "fit").contains(element.attributes().getOrDefault("unit", ""))) {
            otherUnits.add(element);
        }
    }

    /** What a parameter stands for in the end. A cycle is left for the checker to name. */
    private Placed resolved(Element element, String path) {
        Placed placed = new Placed(element, path);
        Set<Definition> seen = new HashSet<>();
        while (placed.element.tag().equals("parameter") && seen.add(definitions.find(placed.element, placed.path))) {
            Definition parameter = definitions.find(placed.element, placed.path);
            placed = new Placed(parameter.element.only(), parameter.path);
        }
        return placed;
    }

    private boolean hasTime(Element element, String path, Set<Definition> seen) {
        if (element.tag().equals("parameter")) {
            Definition parameter = definitions.find(element, path);
            return seen.add(parameter) && hasTime(parameter.element.only(), parameter.path, seen);
        }
        return element.tag().equals("system-mission-time")
                || element.children().stream().anyMatch(child -> hasTime(child, path, seen));
    }

    boolean hasTime(Element element, String path) {
        return hasTime(element, path, new HashSet<>());
    }

    /** Whether it is a law with repair or tests, which no value can stand for. */
    boolean isRestored(Element element, String path) {
        return Set.of("GLM", "periodic-test")
                        .contains(resolved(element, path).element.tag())
                && hasTime(element, path);
    }

    /** The lifetime of an event with this probability. */
    String lifetime(Element probability, String path) {
        Placed law = resolved(probability, path);
        List<Element> a = law.element.children();
        if (isRestored(probability, path)) {
            return restored(law);
        }
        boolean own = !probability.tag().equals("parameter")
                && !a.isEmpty()
                && a.subList(0, a.size() - 1).stream().noneMatch(argument -> hasTime(argument, path));
        if (own
                && law.element.tag().equals("exponential")
                && a.size() == 2
                && pace(a.get(1), path).isPresent()) {
            String pace = pace(a.get(1), path).orElseThrow();
            return "exponential(" + (pace.isEmpty() ? value(a.get(0), path) : factor(a.get(0), path) + pace) + ")";
        }
        if (own
                && law.element.tag().equals("Weibull")
                && a.size() == 4
                && pace(a.get(3), path).filter(String::isEmpty).isPresent()) {
            return "weibull(shape = " + value(a.get(1), path) + ", scale = " + value(a.get(0), path)
                    + (isZero(a.get(2), path) ? "" : ", location = " + value(a.get(2), path)) + ")";
        }
        return hasTime(probability, path)
                ? "survival(max(0, 1 - " + factor(probability, path) + "))"
                : "survival(1 - " + factor(probability, path) + ")";
    }

    /** For the mission time or a constant multiple of it: the factors, each after a `*`. */
    private Optional<String> pace(Element time, String path) {
        Placed placed = resolved(time, path);
        if (placed.element.tag().equals("system-mission-time")) {
            noteUnit(placed.element);
            return Optional.of("");
        }
        List<Element> timed = placed.element.children().stream()
                .filter(child -> hasTime(child, placed.path))
                .toList();
        return !placed.element.tag().equals("mul") || timed.size() != 1
                ? Optional.empty()
                : pace(timed.get(0), placed.path)
                        .map(inner -> placed.element.children().stream()
                                .filter(child -> !hasTime(child, placed.path))
                                .map(child -> " * " + factor(child, placed.path))
                                .collect(Collectors.joining("", "", inner)));
    }

    private String restored(Placed law) {
        boolean tested = law.element.tag().equals("periodic-test");
        if (tested && law.element.children().size() != 4) {
            throw law.element.notCovered(
                    "only the form with four arguments is, in which a test and its repair take no time");
        }
        List<Element> a = law.element.arguments(4, 4);
        if (pace(a.get(3), law.path).filter(String::isEmpty).isEmpty()
                || a.subList(0, 3).stream().anyMatch(argument -> hasTime(argument, law.path))) {
            throw law.element.notCovered("its last argument must be the mission time, and no other may depend on that");
        }
        if (!tested && !isZero(a.get(0), law.path)) {
            throw law.element.refusal(
                    "is covered only with no failure on demand",
                    "make its first argument 0, and add a basic event for the demand");
        }
        boolean regular = isZero(a.get(2), law.path)
                || value(a.get(2), law.path).equals(value(a.get(1), law.path))
                || number(a.get(2), law.path)
                        .filter(first -> number(a.get(1), law.path)
                                .filter(period -> period.compareTo(first) == 0)
                                .isPresent())
                        .isPresent();
        if (tested && !regular) {
            throw law.element.refusal(
                    "is covered only with its first test at 0 or after one interval",
                    "staggered tests cannot be modelled");
        }
        return tested
                ? "tested(exponential(" + value(a.get(0), law.path) + "), every = " + value(a.get(1), law.path) + ")"
                : "repaired(exponential(" + value(a.get(1), law.path) + "), exponential(" + value(a.get(2), law.path)
                        + "))";
    }

    private boolean isZero(Element element, String path) {
        return number(element, path).filter(value -> value.signum() == 0).isPresent();
    }

    private Optional<BigDecimal> number(Element element, String path) {
        return Optional.of(resolved(element, path).element)
                .filter(found -> found.tag().matches("float|int"))
                .map(found -> new BigDecimal(literal(found)));
    }

    private static String literal(Element element) {
        String typed = element.attribute("value");
        if (!DECIMAL.matcher(typed).matches()) {
            throw element.refusal(
                    "has the value `" + typed + "`, which is not a finite number", "write it like 0.001 or 1e-3");
        }
        BigDecimal value = new BigDecimal(typed).stripTrailingZeros();
        int exponent = value.precision() - value.scale() - 1;
        return Math.abs(exponent) < 4 || (exponent > 0 && exponent < 9)
                ? value.toPlainString()
                : value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** A value in brackets, unless it is one word. */
    String factor(Element element, String path) {
        String text = value(element, path);
        return WORD.matcher(text).matches() ? text : "(" + text + ")";
    }

    private String joined(Element element, String path, String operator, int least, int most) {
        return element.arguments(least, most).stream()
                .map(argument -> factor(argument, path))
                .collect(Collectors.joining(operator));
    }

    /** The form, with %1$s, %2$s, … for the arguments. */
    private String filled(String form, Element element, String path, int count) {
        return form.formatted(element.arguments(count, count).stream()
                .map(argument -> factor(argument, path))
                .toArray());
    }

    String value(Element element, String path) {
        String tag = element.tag();
        int any = Integer.MAX_VALUE;
        noteUnit(element);
        if (FUNCTIONS.contains(tag)) {
            return tag + "(" + value(element.only(), path) + ")";
        }
        if (isRestored(element, path) || tag.equals("periodic-test")) {
            throw element.notCovered(
                    "a law with repair or tests must be the whole probability of an event, over the mission time");
        }
        return switch (tag) {
            case "float", "int" -> literal(element);
            case "bool" -> isTrue(element) ? "1" : "0";
            case "parameter" -> definitions.find(element, path).name;
            case "system-mission-time" -> "t";
            case "pi" -> "pi";
            case "neg" -> filled("-%s", element, path, 1);
            case "add" -> joined(element, path, " + ", 1, any);
            case "sub" -> joined(element, path, " - ", 1, any);
            case "mul" -> joined(element, path, " * ", 1, any);
            case "div" -> joined(element, path, " / ", 1, any);
            case "pow" -> joined(element, path, " ^ ", 2, 2);
            // As in SCRAM, both are cut to whole numbers, and the remainder has the sign of the first.
            case "mod" ->
                filled(
                        "mod(floor(max(%1$s, 0)), floor(abs(%2$s))) - mod(floor(max(-%1$s, 0)), floor(abs(%2$s)))",
                        element, path, 2);
            case "log10" -> filled("log(%s) / log(10)", element, path, 1);
            case "min", "max" ->
                element.children().size() == 1
                        ? value(element.only(), path)
                        : tag + "(" + joined(element, path, ", ", 2, any) + ")";
            case "mean" ->
                "(" + joined(element, path, " + ", 1, any) + ") / "
                        + element.children().size();
            case "exponential" -> filled("1 - exp(-%s * %s)", element, path, 2);
            case "Weibull" -> filled("1 - exp(-(max(0, %4$s - %3$s) / %1$s) ^ %2$s)", element, path, 4);
            case "GLM" ->
                filled(
                        "(%2$s - (%2$s - %1$s * (%2$s + %3$s)) * exp(-(%2$s + %3$s) * %4$s)) / (%2$s + %3$s)",
                        element, path, 4);
            default -> mean(element, path);
        };
    }

    static boolean isTrue(Element constant) {
        String value = constant.attribute("value");
        if (!value.matches("true|false|1|0")) {
            throw constant.refusal("has the value `" + value + "`", "write true or false");
        }
        return value.matches("true|1");
    }

    private String mean(Element deviate, String path) {
        deviates.add(deviate);
        return switch (deviate.tag()) {
            case "uniform-deviate" -> filled("(%s + %s) / 2", deviate, path, 2);
            case "normal-deviate" -> value(deviate.arguments(2, 2).get(0), path);
            case "lognormal-deviate" ->
                deviate.arguments(2, 3).size() == 3
                        ? value(deviate.children().get(0), path)
                        : filled("exp(%s + %s ^ 2 / 2)", deviate, path, 2);
            case "gamma-deviate" -> filled("%s * %s", deviate, path, 2);
            case "beta-deviate" -> filled("%1$s / (%1$s + %2$s)", deviate, path, 2);
            case "histogram" -> histogram(deviate.arguments(2, Integer.MAX_VALUE), path);
            default ->
                throw deviate.notCovered(
                        "arithmetic, exp, log, powers, roundings, the laws of failure and deviates are; write its value instead");
        };
    }

    /** The middles of its bins, by their weights. */
    private String histogram(List<Element> parts, String path) {
        List<String> moments = new ArrayList<>();
        List<String> weights = new ArrayList<>();
        String lower = factor(parts.get(0), path);
        for (Element bin : parts.subList(1, parts.size())) {
            String upper = factor(bin.arguments(2, 2).get(0), path);
            weights.add(factor(bin.children().get(1), path));
            moments.add("(" + lower + " + " + upper + ") * " + weights.get(weights.size() - 1));
            lower = upper;
        }
        return "(" + String.join(" + ", moments) + ") / (2 * (" + String.join(" + ", weights) + "))";
    }
}
