package dev.safeform.testing;

import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Random systems of the kind that has closed forms, in symbols: nested groups, networks, shared units and spares of
 * exponential or Weibull members.
 */
public final class RandomDesign {
    private final Random random;
    private final boolean weibull;
    private final StringBuilder declarations = new StringBuilder();
    private int names;

    private RandomDesign(long seed) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.weibull = random.nextInt(4) == 0;
    }

    /** A model with the one system s, whose parameters have no values. */
    public static String model(long seed) {
        RandomDesign design = new RandomDesign(seed);
        String system = design.random.nextInt(4) == 0 ? design.withSharedUnits() : design.structure(2);
        return "param a param b param c param p param beta param n param k param m\n" + design.declarations
                + "system s = " + system;
    }

    /** Values for that model. Some rates coincide, and some counts are 1. */
    public static Map<String, String> values(long seed) {
        RandomDesign design = new RandomDesign(-seed);
        return Map.of(
                "a", "0.3",
                "b", design.pick("0.71", "0.71", "0.3", "0.6"),
                "c", "1.13",
                "p", design.pick("0.9", "0.37", "1"),
                "beta", design.pick("1.5", "0.8", "2"),
                "n", design.pick("2", "3", "4"),
                "k", design.pick("1", "2", "3"),
                "m", design.pick("1", "2"));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String lifetime() {
        return (weibull
                        ? pick("weibull(shape = beta, scale = 1 / %s)", "weibull(shape = beta, rate = %s)")
                        : pick("exponential(%s)", "exponential(%s)", "exponential(2 * %s)", "erlang(2, %s)"))
                .formatted(pick("a", "a", "b", "c"));
    }

    private String declared(String kind, String body) {
        String name = "x" + names++;
        declarations.append(kind + " " + name + " = " + body + "\n");
        return name;
    }

    private String structure(int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return random.nextBoolean() ? lifetime() : declared("component", lifetime());
        }
        String form = pick(
                "series(n * %s)",
                "parallel(k * %s)",
                "parallel(2 * %s)",
                "series(k * %s, %s)",
                "parallel(n * %s, %s)",
                "series(%s, %s)",
                "parallel(%s, %s)",
                "at_least(m, n * %s)",
                "at_least(2, 3 * %s)",
                "at_least(2, n * %s, k * %s)",
                "consecutive(2, 4 * %s)",
                "consecutive(2, 2 * %s, %s)",
                "mixture(p * %s, (1 - p) * %s)",
                weibull
                        ? "series(2 * %s, %s)"
                        : pick("standby(%s, %s)", "standby(%s, %s, switch = p)", "standby(2 * %s)"),
                "network");
        if (form.equals("network")) {
            String law = lifetime();
            boolean alike = random.nextBoolean();
            return "network(in -> %1$s -> %2$s -> out, in -> %3$s -> %4$s -> out, %1$s -> %5$s -> %4$s, %3$s -> %5$s -> %2$s)"
                    .formatted(Stream.generate(() -> declared("component", alike ? law : lifetime()))
                            .limit(5)
                            .toArray());
        }
        return form.formatted(Stream.generate(() -> structure(depth - 1))
                .limit(form.split("%s", -1).length - 1L)
                .toArray());
    }

    private String withSharedUnits() {
        String[] units = Stream.generate(() -> declared("shared component", lifetime()))
                .limit(3L + random.nextInt(5))
                .toArray(String[]::new);
        Supplier<String> gate = () -> pick(
                        "series(%s, %s, %s)",
                        "parallel(%s, %s, %s)", "at_least(2, %s, %s, %s)", "series(%s, parallel(%s, %s))")
                .formatted(pick(units), pick(units), random.nextBoolean() ? pick(units) : lifetime());
        return pick("series(%s, %s, %s)", "parallel(%s, %s, %s)", "at_least(2, %s, %s, %s)")
                .formatted(gate.get(), gate.get(), gate.get());
    }
}
