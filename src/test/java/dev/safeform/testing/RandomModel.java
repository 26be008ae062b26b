package dev.safeform.testing;

import java.util.Random;
import java.util.SplittableRandom;

/** Random models in two states that draw on the whole language. RandomModelsTest holds that nothing is left out. */
public final class RandomModel {
    /** The names j and x are ones that formulas want for themselves, and r is negative. */
    private static final String HEAD = """
            states 0..2
            param a(u) = [0.3, 0.45] param n = 3 param j = 2 param x = 0.9 param r = -0.5
            param left(u, d) = 1 - 0.2 * u / d
            shared component power = exponential(a / 4)
            shared block hub = parallel(2 * rayleigh(a))
            """;

    private final Random random;
    private final boolean large;
    private final StringBuilder declarations = new StringBuilder(HEAD);
    private int names;

    private RandomModel(long seed, boolean large) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.large = large;
    }

    /** A model with the one system s, three levels deep, with counts up to 55 and rates far apart. */
    public static String large(long seed) {
        return new RandomModel(seed, true).model(3);
    }

    /** A model whose formula a computer algebra system works out quickly. */
    public static String small(long seed) {
        return new RandomModel(seed, false).model(1 + (int) (seed % 2));
    }

    private String model(int depth) {
        String system =
                switch (random.nextInt(12)) {
                    case 0 ->
                        "operation { mode one = %s probability x mode two = %s probability 1 - x }"
                                .formatted(structure(depth - 1), structure(depth - 1));
                    case 1 ->
                        "operation { mode one = %s mode two = %s one -> two probability 1 sojourn %s two -> one probability 1 mean j }"
                                .formatted(
                                        structure(depth - 1),
                                        structure(depth - 1),
                                        pick("exponential(x)", "erlang(n, 2)", "weibull(shape = j, scale = 3)"));
                    case 2 -> limitLaw();
                    default -> structure(depth);
                };
        return declarations + "system s = " + system + "\n";
    }

    /** Only a series of parallel groups has a law for growing in both. */
    private String limitLaw() {
        String exact = pick(
                "series(9 * parallel(8 * exponential(a)))",
                "series(9 * parallel(8 * exponential(a)) sharing equal)",
                "parallel(9 * series(n * exponential(a)))");
        return "limit(%s, growing = %s)"
                .formatted(exact, pick("subsystems", "components", exact.startsWith("series") ? "both" : "subsystems"));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String rate() {
        return pick("a(u)", "0.7", "u / 3", large ? "[1e-6, 2]" : "[0.1, 2]", "2.5 * a", "sqrt(r^2)");
    }

    private String lifetime() {
        return pick(
                        "exponential(%s)",
                        "rayleigh(%s)",
                        "erlang(n, %s)",
                        large ? "erlang(20, 9 * %s)" : "erlang(4, %s)",
                        "gamma(2.5, %s)",
                        "lognormal(-log(%s), x)",
                        "weibull(shape = 0.6, rate = %s)",
                        "weibull(shape = j, scale = 1 / (%s))",
                        "normal(5 / (%s), 1 / (%1$s))",
                        "loglogistic(shape = n, scale = 1 / (%s))",
                        "aged(rayleigh(%s), x)",
                        "mixture(x * exponential(%s, location = 0.25), (1 - x) * uniform(0, j))",
                        "mixture(0.5 * rayleigh(%s), 0.5 * fixed(x))",
                        "survival(1 / (1 + %s * t)^2)")
                .formatted(rate());
    }

    private String structure(int depth) {
        if (depth == 0) {
            return lifetime();
        }
        return switch (random.nextInt(12)) {
            case 0 -> lifetime();
            case 1 -> equalSharing();
            case 2, 3 -> localSharing();
            case 4 -> standby();
            case 5 ->
                "network(in -> %1$s -> %2$s -> out, in -> %3$s -> %4$s -> out, %1$s <-> %3$s)"
                        .formatted(block(depth - 1), block(0), block(0), pick("power", "hub", block(0)));
            case 6 ->
                pick("parallel(j * series(power, %s))", "at_least(2, hub, series(hub, power), parallel(power, %s))")
                        .formatted(block(0));
            default ->
                pick(
                                "series(%s)",
                                "parallel(%s)",
                                "at_least(j, %s)",
                                "consecutive(2, %s)",
                                large ? "at_least(15, %s, 20 * exponential(1))" : "at_least(3, %s, exponential(1))",
                                "consecutive(4, exponential(1), %s, rayleigh(1))")
                        .formatted(member(depth) + (random.nextBoolean() ? "" : ", " + member(depth)));
        };
    }

    /** Shared units are written out copy by copy, so groups that hold them stay small. */
    private String member(int depth) {
        int before = names;
        String member = structure(depth - 1);
        return (large && names == before ? pick("2", "n", "12", "55") : pick("2", "n")) + " * " + member;
    }

    private String block(int depth) {
        String name = "b" + names++;
        String body = structure(depth);
        declarations.append(depth == 0 ? "component " : "block ").append(name + " = " + body + "\n");
        return name;
    }

    private String equalSharing() {
        return pick(
                "at_least(2, 5 * exponential(a)) sharing equal(c = x)", "parallel(n * exponential(a)) sharing equal");
    }

    private String localSharing() {
        String row = pick(
                "n * " + lifetime(),
                (large ? "9 * " : "j * ") + lifetime(),
                "n * " + equalSharing(),
                "j * exponential(a), exponential(u)",
                "exponential(a), rayleigh(u / 3)");
        return "series(%s) sharing local(q = %s)"
                .formatted(row, pick("x", "left(u, d)", "by_distance(0.7)", "1 / (1 + i / 9)"));
    }

    private String standby() {
        return "standby(%s%s)"
                .formatted(
                        pick(
                                "n * exponential(a)",
                                "exponential(a), erlang(2, u)",
                                "j * gamma(1.5, a)",
                                "rayleigh(a), exponential(u)"),
                        pick("", ", switch = x"));
    }
}
