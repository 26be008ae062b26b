package dev.safeform.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Composes the text of a safety function from parts that keep it one: it starts at 1 or below, and never rises. */
public final class RandomSurvival {
    private final SplittableRandom random;
    private final List<Double> constants = new ArrayList<>();
    private final String text;

    public RandomSurvival(long seed) {
        this.random = new SplittableRandom(seed);
        this.text = falling(1 + random.nextInt(3), false);
    }

    public String text() {
        return text;
    }

    /** Times over 24 decades, and close to each constant, where a shift or an end may lie. */
    public DoubleStream times() {
        DoubleStream near = constants.stream()
                .limit(4)
                .mapToDouble(constant ->
                        constant * (1 + (random.nextBoolean() ? 1 : -1) * Math.pow(10, -random.nextDouble(12))));
        return DoubleStream.concat(
                DoubleStream.of(near.toArray()), random.doubles(6, -12, 12).map(power -> Math.pow(10, power)));
    }

    private String number(double decades) {
        BigDecimal value = BigDecimal.valueOf(Math.pow(10, random.nextDouble(-decades, decades)))
                .round(new MathContext(1 + random.nextInt(3)));
        constants.add(value.doubleValue());
        return value.toPlainString();
    }

    /** Replaces each of the letters c and d by a constant, p by a power, and w by a weight. */
    private String filled(String pattern, Object... parts) {
        double decades = random.nextBoolean() ? 6 : 2;
        String filled = pattern;
        for (String letter : List.of("c", "d", "p", "w")) {
            if (Pattern.compile("\\b" + letter + "\\b").matcher(filled).find()) {
                String value =
                        switch (letter) {
                            case "p" -> number(random.nextInt(12) == 0 ? 6 : 1);
                            case "w" ->
                                List.of("0.5", "0.3", "0.999999", "0.000001").get(random.nextInt(4));
                            default -> number(decades);
                        };
                filled = filled.replaceAll("\\b" + letter + "\\b", value);
            }
        }
        return "(" + filled.formatted(parts) + ")";
    }

    /** A function that is not negative and never falls. If {@code inside}, it is finite and not 0 for t > 0. */
    private String rising(int depth, boolean inside) {
        if (depth <= 0) {
            List<String> patterns =
                    List.of("t / c", "c * t", "(t / c)^p", "exp((t - c) / d)", "(t + c) / d", "max(t - c, 0) / d");
            return filled(patterns.get(random.nextInt(patterns.size() - (inside ? 1 : 0))));
        }
        String first = rising(depth - 1, inside);
        return switch (random.nextInt(inside ? 11 : 12)) {
            case 0 -> filled("%s^p", first);
            case 1 -> filled("c * (exp(%s) - 1)", first);
            case 2 -> filled("log(1 + %s)", first);
            case 3 -> filled("%s + %s", first, rising(depth - 1, false));
            case 4 -> filled("%s * %s", first, rising(0, inside));
            case 5 -> filled("min(%s, %s)", first, random.nextBoolean() ? number(6) : rising(0, inside));
            case 6 -> filled("max(%s, %s)", first, rising(0, false));
            case 7 -> filled("(1 + %s)^p - 1", first);
            case 8 -> filled("sqrt(c^2 + %s^2) - c", first);
            case 9 -> filled("-log(%s)", falling(depth - 1, true));
            case 10 -> filled("1 / %s - 1", falling(depth - 1, true));
            default -> filled("max(0, %s - c)", first);
        };
    }

    /** A safety function. If {@code inside}, it is neither 0 nor 1 for t > 0. */
    private String falling(int depth, boolean inside) {
        if (depth > 1 && random.nextBoolean()) {
            List<String> patterns = List.of(
                    "%s * %s",
                    "1 - (1 - %s) * (1 - %s)",
                    "%s + %s - %1$s * %2$s",
                    "w * %s + (1 - w) * %s",
                    "min(%s, %s)",
                    "max(%s, %s)",
                    "%s^p",
                    "1 - (1 - %s)^p",
                    "%s / (%1$s + c * (1 - %1$s))");
            return filled(
                    patterns.get(random.nextInt(patterns.size())),
                    falling(depth - 1, inside),
                    falling(depth - 1, inside));
        }
        List<String> dividing = List.of(
                "1 - exp(-1 / %s)", "(1 - exp(-%s)) / %1$s", "1 - exp(-exp(-(t - c) / d))", "min(1, (c / %s)^p)");
        List<String> others = List.of(
                "exp(-%s)",
                "1 / (1 + %s)",
                "(c / (c + %s))^p",
                "1 - %s / (c + %1$s)",
                "(1 + %s) * exp(-%1$s)",
                "sqrt(1 + %s^2) - %1$s",
                "2 / (exp(%s) + exp(-%1$s))",
                "max(0, 1 - %s)");
        boolean divides = random.nextInt(3) == 0;
        List<String> patterns = divides ? dividing : others;
        return filled(
                patterns.get(random.nextInt(patterns.size() - (inside ? 1 : 0))), rising(depth - 1, inside || divides));
    }
}
