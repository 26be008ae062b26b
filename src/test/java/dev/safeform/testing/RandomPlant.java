package dev.safeform.testing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random structure of exponential units with shared units, shared blocks, counts and networks. It has a text, and
 * its own structure function over the bits of its physical units, which owes nothing to the product.
 */
public final class RandomPlant {
    private static final int MOST_UNITS = 12;
    private static final double[] RATES = {1e-9, 1e-4, 0.05, 0.3, 1, 4};

    /** One physical unit: the component that it is a copy of, and its rate. */
    public record Unit(String component, double rate) {}

    /** The text of a member, and what makes a new copy of it. */
    private record Member(String text, Supplier<IntPredicate> copy) {}

    private final Random random;
    private final boolean rare;
    private final StringBuilder text = new StringBuilder();
    private final List<Member> shared = new ArrayList<>();
    private final List<Unit> units = new ArrayList<>();
    private final BitSet up = new BitSet();
    private int names;

    private RandomPlant(Random random, boolean rare) {
        this.random = random;
        this.rare = rare;
    }

    /** With {@code rare}, rates lie up to nine powers of ten apart. */
    public static RandomPlant of(long seed, boolean rare) {
        Random random = new Random(seed);
        while (true) {
            RandomPlant plant = new RandomPlant(random, rare);
            for (int i = random.nextInt(1, 5); i > 0; i--) {
                plant.shared.add(plant.named(true, random.nextInt(4) == 0 ? 1 : 0));
            }
            Member system = plant.structure(random.nextInt(1, 4));
            plant.text.append("system plant = ").append(system.text).append('\n');
            IntPredicate works = system.copy.get();
            if (plant.units.size() <= MOST_UNITS && plant.units.size() >= 3) {
                IntStream.range(0, 1 << plant.units.size()).filter(works).forEach(plant.up::set);
                return plant;
            }
        }
    }

    public List<Unit> units() {
        return units;
    }

    /** Whether the system is up while the units with these bits are. */
    public boolean isUp(int state) {
        return up.get(state);
    }

    /** The probability at t = 1 of the states that pass a test; the units in the mask are left out of the product. */
    public double chance(IntPredicate event, int mask) {
        return IntStream.range(0, 1 << units.size())
                .filter(state -> (state & mask) == 0 && event.test(state))
                .mapToDouble(state -> {
                    double chance = 1;
                    for (int i = 0; i < units.size(); i++) {
                        double rate = units.get(i).rate;
                        chance *=
                                (mask >> i & 1) == 1 ? 1 : (state >> i & 1) == 1 ? Math.exp(-rate) : -Math.expm1(-rate);
                    }
                    return chance;
                })
                .sum();
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private Member named(boolean isShared, int depth) {
        String name = "n" + names++;
        Member body = depth == 0 ? lifetime(name) : structure(depth);
        text.append(
                (isShared ? "shared " : "") + (depth == 0 ? "component " : "block ") + name + " = " + body.text + "\n");
        Map<String, IntPredicate> once = new HashMap<>();
        return new Member(name, isShared ? () -> once.computeIfAbsent(name, key -> body.copy.get()) : body.copy);
    }

    private Member lifetime(String component) {
        double rate = RATES[random.nextInt(rare ? 0 : 2, RATES.length)];
        return new Member("exponential(" + rate + ")", () -> {
            int bit = units.size();
            units.add(new Unit(component, rate));
            return state -> (state >> bit & 1) == 1;
        });
    }

    private Member member(int depth) {
        if (!shared.isEmpty() && random.nextInt(5) < 2) {
            return shared.get(random.nextInt(shared.size()));
        }
        return depth > 0 && random.nextBoolean() ? structure(depth) : named(false, random.nextInt(depth + 1));
    }

    private Member structure(int depth) {
        int gate = random.nextInt(5);
        if (gate == 4) {
            return network(depth);
        }
        List<Member> row = new ArrayList<>();
        List<String> written = new ArrayList<>();
        for (int i = random.nextInt(2, 5); i > 0; i--) {
            Member member = member(depth - 1);
            int count = random.nextInt(4) == 0 ? random.nextInt(row.isEmpty() ? 1 : 0, 4) : 1;
            written.add(count + " * " + member.text);
            row.addAll(Collections.nCopies(count, member));
        }
        int m = gate == 0 ? row.size() : gate == 1 ? 1 : random.nextInt(1, row.size() + 1);
        String head = List.of("series(", "parallel(", "at_least(" + m + ", ", "consecutive(" + m + ", ")
                .get(gate);
        return new Member(head + String.join(", ", written) + ")", () -> {
            List<IntPredicate> copies = copies(row);
            return state -> {
                String line = copies.stream()
                        .map(copy -> copy.test(state) ? "+" : "-")
                        .collect(Collectors.joining());
                return gate == 3
                        ? !line.contains("-".repeat(m))
                        : line.replace("-", "").length() >= m;
            };
        });
    }

    private static List<IntPredicate> copies(List<Member> members) {
        return members.stream().map(member -> member.copy.get()).toList();
    }

    /** Stop 0 is {@code in}, and the last is {@code out}. A chain through all stops keeps the two joined. */
    private Member network(int depth) {
        List<Member> nodes = IntStream.range(0, random.nextInt(2, 6))
                .mapToObj(i -> random.nextInt(3) == 0 && !shared.isEmpty()
                        ? shared.get(random.nextInt(shared.size()))
                        : named(false, random.nextInt(depth)))
                .distinct()
                .toList();
        int out = nodes.size() + 1;
        List<String> stops = new ArrayList<>(List.of("in"));
        nodes.forEach(node -> stops.add(node.text));
        stops.add("out");
        int[] next = new int[out + 1];
        List<String> links = new ArrayList<>();
        for (int from = 0; from < out; from++) {
            for (int to = 1; to <= out; to++) {
                if (to == from + 1 || (to != from && to - from < out && random.nextInt(4) == 0)) {
                    boolean both = from > 0 && to < out && random.nextInt(3) == 0;
                    links.add(stops.get(from) + (both ? " <-> " : " -> ") + stops.get(to));
                    next[from] |= 1 << to;
                    next[to] |= both ? 1 << from : 0;
                }
            }
        }
        return new Member("network(" + String.join(", ", links) + ")", () -> {
            List<IntPredicate> copies = copies(nodes);
            return state -> {
                int passable = IntStream.range(1, out)
                        .map(stop -> copies.get(stop - 1).test(state) ? 1 << stop : 0)
                        .sum();
                int reached = next[0];
                for (int step = 0; step < out * out; step++) {
                    reached |= ((reached & passable) >> step % out & 1) == 1 ? next[step % out] : 0;
                }
                return (reached >> out & 1) == 1;
            };
        });
    }
}
