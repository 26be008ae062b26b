package dev.safeform.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random system of families, and the same system written out member by member with plain numbers. The writing out
 * shares nothing with safeform's own. Both models have the states 0..2, and a system {@code s}.
 */
public final class RandomFamily {
    private static final int LONGEST = 4;
    private static final List<String> INDICES = List.of("i", "j", "k", "b", "r", "s1", "v", "w", "x1", "y");

    /** Text for given values of the indices, or in general if it is given null. */
    private interface Text {
        String at(Map<String, Integer> indices);
    }

    /** A whole number. */
    private record Whole(String general, ToIntFunction<Map<String, Integer>> value) {}

    private record Loop(String index, Whole from, Whole to) {}

    private final Random random;
    private final int n;
    private final int[] sizes;
    private final int[] counts;
    private final int[] rates;
    private final Text system;

    public RandomFamily(long seed) {
        random = new Random(seed * 7919 + 13);
        n = 1 + random.nextInt(LONGEST);
        sizes = random.ints(LONGEST, 1, LONGEST).toArray();
        counts = random.ints(LONGEST, 0, 3).toArray();
        rates = random.ints(LONGEST, 1, 9).toArray();
        system = random.nextInt(6) == 0 ? operation() : group(List.of(), 1 + random.nextInt(2), true);
    }

    public String general() {
        return """
  states 0..2
  param n = %d
  param l[i] = %s
  param c[i] = %s
  param lambda[i](u) = %s
  param rho[i, j](u) = u * (i + 2 * j) / 20
  param q[i, j] = 1 / (1 + i / j)
  component E[i] = exponential(lambda[i])
  block pair[i, j] = parallel(1 * E[i], rayleigh(rho[i, j]))
  shared component power = exponential(0.05)
  shared component x[i] = exponential(lambda[i])
  system s = %s
  """.formatted(
                        n,
                        Arrays.toString(sizes),
                        Arrays.toString(counts),
                        IntStream.rangeClosed(1, LONGEST).mapToObj(this::rate).toList(),
                        system.at(null));
    }

    public String writtenOut() {
        return "states 0..2\nshared component power = exponential(0.05)\n"
                + IntStream.rangeClosed(1, LONGEST)
                        .mapToObj(i -> "shared component x_" + i + " = exponential(" + rate(i) + ")\n")
                        .collect(Collectors.joining())
                + "system s = " + system.at(Map.of()) + "\n";
    }

    private String rate(int i) {
        return "[0." + rates[i - 1] + ", 0." + rates[i - 1] + i + "]";
    }

    private static Text either(String general, Text written) {
        return at -> at == null ? general : written.at(at);
    }

    private static Whole number(int value) {
        return new Whole(Integer.toString(value), at -> value);
    }

    private Whole index(List<String> scope) {
        if (scope.isEmpty() || random.nextInt(8) == 0) {
            return random.nextBoolean() ? new Whole("n", at -> n) : number(1 + random.nextInt(LONGEST));
        }
        String name = scope.get(random.nextBoolean() ? scope.size() - 1 : random.nextInt(scope.size()));
        return random.nextInt(6) == 0
                ? new Whole("mod(" + name + ", n) + 1", at -> at.get(name) % n + 1)
                : new Whole(name, at -> at.get(name));
    }

    private Loop loop(List<String> scope) {
        String name = INDICES.get(scope.size());
        Whole outer = index(scope);
        return switch (random.nextInt(8)) {
            case 0 -> new Loop(name, number(2), new Whole("n", at -> n));
            case 1 -> new Loop(name, outer, number(3));
            case 2 ->
                new Loop(name, number(1), new Whole(outer.general + " - 1", at -> outer.value.applyAsInt(at) - 1));
            case 3, 4 ->
                new Loop(
                        name,
                        number(1),
                        new Whole("l[" + outer.general + "]", at -> sizes[outer.value.applyAsInt(at) - 1]));
            default -> new Loop(name, number(1), new Whole("n", at -> n));
        };
    }

    private static List<String> with(List<String> scope, Loop loop) {
        return Stream.concat(scope.stream(), Stream.of(loop.index)).toList();
    }

    private static Text each(Loop loop, Text item, String separator) {
        return at -> at == null
                ? item.at(null) + " for " + loop.index + " in " + loop.from.general + ".." + loop.to.general
                : IntStream.rangeClosed(loop.from.value.applyAsInt(at), loop.to.value.applyAsInt(at))
                        .mapToObj(value -> {
                            Map<String, Integer> inner = new HashMap<>(at);
                            inner.put(loop.index, value);
                            return item.at(inner);
                        })
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(separator));
    }

    private Text lifetime(List<String> scope, boolean mayShare) {
        Whole first = index(scope);
        Whole second = index(scope);
        String i = first.general;
        String both = i + ", " + second.general;
        Text rate = at -> rate(first.value.applyAsInt(at));
        Text rho = at -> "u * " + (first.value.applyAsInt(at) + 2 * second.value.applyAsInt(at)) + " / 20";
        return switch (random.nextInt(mayShare ? 11 : 9)) {
            case 0 -> either("exponential(rho[" + both + "])", at -> "exponential(" + rho.at(at) + ")");
            case 1 ->
                either(
                        "pair[" + both + "]",
                        at -> "parallel(exponential(" + rate.at(at) + "), rayleigh(" + rho.at(at) + "))");
            case 2 ->
                either(
                        "weibull(shape = (" + i + " + 1) / 2, rate = u / 5)",
                        at -> "weibull(shape = " + (first.value.applyAsInt(at) + 1) + " / 2, rate = u / 5)");
            case 3 ->
                either(
                        "erlang(" + second.general + ", lambda[" + i + "])",
                        at -> "erlang(" + second.value.applyAsInt(at) + ", " + rate.at(at) + ")");
            case 4 -> {
                Loop loop = loop(scope);
                Text terms = each(loop, either("lambda[" + loop.index + "]", at -> rate(at.get(loop.index))), " + ");
                yield either(
                        "exponential(0.1 + sum(" + terms.at(null) + "))",
                        at -> "exponential(0.1" + (terms.at(at).isEmpty() ? "" : " + " + terms.at(at)) + ")");
            }
            case 9 -> at -> "power";
            case 10 -> either("x[" + i + "]", at -> "x_" + first.value.applyAsInt(at));
            default -> either("E[" + i + "]", at -> "exponential(" + rate.at(at) + ")");
        };
    }

    private Text family(List<String> scope, Function<List<String>, Text> member, boolean counted) {
        Loop loop = loop(scope);
        List<String> inner = with(scope, loop);
        if (counted && random.nextInt(8) == 0) {
            Loop second = loop(inner);
            Text item = member.apply(with(inner, second));
            Text written = each(loop, each(second, item, ", "), ", ");
            return either(each(second, each(loop, item, ""), "").at(null), written);
        }
        Text item = member.apply(inner);
        return each(
                loop,
                counted && random.nextInt(5) == 0
                        ? either(
                                "c[" + loop.index + "] * " + item.at(null),
                                at -> counts[at.get(loop.index) - 1] + " * " + item.at(at))
                        : item,
                ", ");
    }

    private Text members(List<String> scope, Function<List<String>, Text> member, int single, boolean counted) {
        List<Text> parts = new ArrayList<>(List.of(family(scope, member, counted)));
        IntStream.range(0, single).forEach(i -> parts.add(member.apply(scope)));
        Collections.shuffle(parts, random);
        return at -> parts.stream()
                .map(part -> part.at(at))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private Text group(List<String> scope, int depth, boolean mayShare) {
        int kind = random.nextInt(10);
        Function<List<String>, Text> member = inner ->
                depth > 1 && kind < 6 ? group(inner, depth - 1, mayShare) : lifetime(inner, mayShare && kind < 6);
        if (kind < 6) {
            Text members = members(scope, member, random.nextInt(kind < 4 ? 2 : 3), true);
            String start = List.of("series(", "series(", "parallel(", "parallel(", "at_least(2, ", "consecutive(2, ")
                    .get(kind);
            return at -> start + members.at(at) + ")";
        }
        Function<List<String>, Text> exponential = inner -> {
            Whole i = index(inner);
            return either("E[" + i.general + "]", at -> "exponential(" + rate(i.value.applyAsInt(at)) + ")");
        };
        if (kind == 6) {
            Text spares = members(scope, exponential, random.nextInt(2), false);
            String switching = random.nextBoolean() ? "" : ", switch = 0.9";
            return at -> "standby(" + spares.at(at) + switching + ")";
        }
        if (kind == 7) {
            Loop loop = new Loop(INDICES.get(scope.size()), number(1), new Whole("n", at -> n));
            Text part = member.apply(with(scope, loop));
            Text parts = each(
                    loop,
                    either(
                            "2 * " + loop.index + " / (n * (n + 1)) * " + part.at(null),
                            at -> 2 * at.get(loop.index) + " / " + n * (n + 1) + " * " + part.at(at)),
                    ", ");
            return at -> "mixture(" + parts.at(at) + ")";
        }
        Text row = members(scope, random.nextInt(4) == 0 ? member : exponential, random.nextInt(2), true);
        Text q = List.<Text>of(
                        at -> "0.8",
                        at -> "1 - 0.3 / d",
                        at -> "by_distance(0.5, 0.9)",
                        either("q[i, j]", at -> "1 / (1 + i / j)"))
                .get(random.nextInt(4));
        return at -> "series(" + row.at(at) + ") sharing local(q = " + q.at(at) + ")";
    }

    private Text operation() {
        Loop loop = new Loop("b", number(1), new Whole("n", at -> n));
        Text body = group(List.of("b"), 1, true);
        if (random.nextBoolean()) {
            Text modes = each(
                    loop,
                    either(
                            "mode z[b] = " + body.at(null) + " probability 2 * b / (n * (n + 1))",
                            at -> "mode z_" + at.get("b") + " = " + body.at(at) + " probability " + 2 * at.get("b")
                                    + " / " + n * (n + 1)),
                    "\n");
            return at -> "operation {\n" + modes.at(at) + "\n}";
        }
        Text modes = each(
                loop,
                either("mode z[b] = " + body.at(null), at -> "mode z_" + at.get("b") + " = " + body.at(at)),
                "\n");
        Text moves = each(
                loop,
                either(
                        "z[b] -> z[mod(b, n) + 1] probability 1 mean l[b]",
                        at -> "z_" + at.get("b") + " -> z_" + (at.get("b") % n + 1) + " probability 1 mean "
                                + sizes[at.get("b") - 1]),
                "\n");
        return at -> "operation {\n" + modes.at(at) + "\n" + moves.at(at) + "\n}";
    }
}
