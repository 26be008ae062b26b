package dev.safeform.verify;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.check.Checker;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.CheckedModel;
import dev.safeform.model.Structure;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Range;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Draws values for the parameters that have none, as text in the model language. The checker decides which are valid. */
final class TrialValues {
    /** Rates made of different primes never coincide, nor do their small multiples and sums. */
    private static final int[] PRIMES = IntStream.range(101, 1000)
            .filter(n -> BigInteger.valueOf(n).isProbablePrime(30))
            .toArray();

    private static final int LARGEST_COUNT = 1000;

    private final List<Symbol> free;
    private final Set<Symbol> counts = new HashSet<>();
    /** Parameters in an exponent or a shape, which only make sense at a moderate size. */
    private final Set<Symbol> moderate = new HashSet<>();
    /** The counts in the model, around which free counts matter too. */
    private final List<Integer> sizes;
    /** The factors that take a parameter to where it competes with the model's numbers, or to a real failure rate. */
    private final List<BigDecimal> scales;

    private final String system;
    private final int best;
    private final Function<Map<String, String>, CheckedModel> check;
    private final Random random = new Random(1);
    private final Deque<Integer> primes = new ArrayDeque<>();

    TrialValues(Checker.Claim claim, String system, Function<Map<String, String>, CheckedModel> check) {
        CheckedModel model = claim.model();
        Structure structure = Objects.requireNonNull(model.systems().get(system));
        Set<String> used = new HashSet<>(model.parametersOf(structure));
        Stream.concat(Trees.parameters(claim.value()).stream(), model.sizes().stream())
                .forEach(parameter -> used.add(parameter.name()));
        // What has no size yet may rest on any parameter.
        boolean unsized = structure.walk().stream()
                .anyMatch(part -> part instanceof Structure.Unsized
                        || part.values()
                                .anyMatch(value -> Trees.parameters(value).stream()
                                        .anyMatch(parameter -> parameter.serial() > 0)));
        this.free = model.parameters().keySet().stream()
                .filter(parameter -> parameter.body() == null && (unsized || used.contains(parameter.name())))
                .toList();
        this.system = system;
        this.best = model.settings().best();
        this.check = check;
        counts.addAll(model.sizes());
        Stream.concat(structure.walk().stream(), structure.walkInGeneral().stream())
                .flatMap(Structure::conditions)
                .filter(condition -> condition.range().whole)
                .forEach(condition -> counts.addAll(Trees.parameters(condition.value())));
        List<Condition> conditions =
                structure.walk().stream().flatMap(Structure::conditions).toList();
        conditions.stream()
                .filter(condition -> condition.what().contains("shape"))
                .forEach(condition -> moderate.addAll(Trees.parameters(condition.value())));
        conditions.stream()
                .flatMap(condition -> Trees.nodes(condition.value(), true).stream())
                .filter(node -> node.is(ValueKind.POW))
                .forEach(power -> moderate.addAll(Trees.parameters(power.exponent())));
        this.sizes = numbers(conditions.stream().filter(condition -> condition.range().whole))
                .filter(size -> size > 2 && size <= LARGEST_COUNT)
                .map(Double::intValue)
                .toList();
        this.scales = Stream.concat(
                        Stream.of(-2, -4, 3),
                        numbers(conditions.stream())
                                .map(number -> (int) Math.round(Math.log10(number)))
                                .filter(power -> power != 0)
                                .flatMap(power -> Stream.of(-power, power)))
                .distinct()
                .map(BigDecimal.ONE::scaleByPowerOfTen)
                .toList();
    }

    private static Stream<Double> numbers(Stream<Condition> conditions) {
        return conditions
                .flatMap(condition -> Trees.nodes(condition.value(), true).stream())
                .filter(node -> node.isNumber() && !node.isZero())
                .map(number -> Math.abs(number.value().toDouble()))
                .distinct();
    }

    List<String> free() {
        return free.stream().map(Symbol::name).toList();
    }

    /** Sizes come first, since they say which probabilities must add up to 1. Early draws are plain ones. */
    Optional<Map<String, String>> draw(int number) {
        Map<String, String> values = new HashMap<>();
        free.stream().filter(counts::contains).forEach(count -> values.put(count.name(), whole(count, number)));
        try {
            values.putAll(probabilities(
                    Objects.requireNonNull(check.apply(values).systems().get(system))));
        } catch (Refusal invalid) {
            return Optional.empty();
        }
        Symbol unusual = number < 8 || free.isEmpty() ? null : free.get(random.nextInt(free.size()));
        boolean falling = number % 3 == 2;
        boolean far = random.nextBoolean();
        BigDecimal common = scales.get(random.nextInt(scales.size()));
        int near = List.of(10, 10, 100, -1, -1, -10).get(random.nextInt(6));
        Map<String, String> all = new LinkedHashMap<>();
        for (Symbol parameter : free) {
            boolean unlike = parameter.equals(unusual) || (unusual != null && number % 2 == 1 && random.nextBoolean());
            BigDecimal scale = !unlike
                    ? BigDecimal.valueOf(number % 4 == 3 && random.nextBoolean() ? 4 : 1)
                    : far && !moderate.contains(parameter) ? common : BigDecimal.valueOf(near);
            all.put(
                    parameter.name(),
                    values.containsKey(parameter.name())
                            ? values.get(parameter.name())
                            : real(parameter, scale, number % 5 == 4 ? random.nextBoolean() : falling));
        }
        return Optional.of(all);
    }

    private String whole(Symbol count, int number) {
        int base = number < 4 ? 2 + random.nextInt(3) : random.nextInt(number % 3 == 0 ? 9 : 5);
        base += sizes.isEmpty() || number < 4 || random.nextBoolean() ? 0 : sizes.get(random.nextInt(sizes.size()));
        List<Expr> varying = count.formals().stream()
                .filter(formal -> number % 2 == 0 || formal.isIndex())
                .toList();
        return varying.isEmpty()
                ? Integer.toString(base)
                : Math.min(base, 3) + " + mod(" + mixture(varying, () -> Integer.toString(1 + random.nextInt(2))) + ", "
                        + (1 + random.nextInt(3)) + ")";
    }

    private static String mixture(List<Expr> formals, Supplier<String> factor) {
        return formals.stream()
                .map(formal -> factor.get() + " * " + formal.symbol().name())
                .collect(Collectors.joining(" + "));
    }

    private BigDecimal fraction() {
        if (primes.isEmpty()) {
            List<Integer> all = new ArrayList<>(Arrays.stream(PRIMES).boxed().toList());
            Collections.shuffle(all, random);
            primes.addAll(all);
        }
        return BigDecimal.valueOf(primes.pop(), 3);
    }

    /** It differs from one index to the next, and rises or falls with the state. A function of time is a safety function. */
    private String real(Symbol parameter, BigDecimal scale, boolean falling) {
        List<Expr> others = parameter.formals().stream()
                .filter(formal -> !formal.equals(T) && !formal.equals(U))
                .toList();
        List<String> byState = Stream.generate(this::fraction)
                .limit(parameter.formals().contains(U) ? best : 1)
                .sorted(falling ? Comparator.reverseOrder() : Comparator.naturalOrder())
                .map(value -> value.multiply(scale).stripTrailingZeros().toPlainString())
                .toList();
        // A list would run over the index.
        String value = byState.size() == 1
                ? byState.get(0)
                : parameter.isIndexed()
                        ? byState.get(0) + " * u^" + (falling ? fraction().negate() : fraction())
                        : byState.toString();
        if (!others.isEmpty()) {
            value += " * (0.3 + mod(" + mixture(others, () -> fraction().toString()) + ", 0.691))";
        }
        return parameter.formals().contains(T)
                ? "exp(-" + value + " * t^" + fraction().add(BigDecimal.ONE) + ")"
                : value;
    }

    /** Exact fractions for the parameters in each sum that must be 1. */
    private Map<String, String> probabilities(Structure sized) {
        Map<Expr, Expr> entries = new LinkedHashMap<>();
        sized.walk().stream()
                .flatMap(Structure::conditions)
                .filter(condition -> condition.range() == Range.UNITY)
                .forEach(condition -> fill(Trees.substitute(Inliner.values(condition.value(), 1), entries), entries));
        return entries.keySet().stream()
                .map(Expr::symbol)
                .distinct()
                .collect(Collectors.toMap(
                        Symbol::name,
                        parameter -> listed(
                                entries.keySet().stream()
                                        .filter(entry -> entry.symbol().equals(parameter))
                                        .toList(),
                                0,
                                entries)));
    }

    /** Draws the entries of a sum, and scales them by the one factor that makes it 1. */
    private void fill(Expr sum, Map<Expr, Expr> entries) {
        Map<Expr, Expr> drawn = new LinkedHashMap<>();
        Trees.nodes(sum, false).stream()
                .filter(node -> node.is(ValueKind.SYMBOL)
                        && node.indices().stream().allMatch(Expr::isWhole)
                        && free.contains(node.symbol()))
                .forEach(entry -> drawn.put(entry, number(Rational.of(fraction()))));
        Expr fixed =
                Trees.substitute(sum, drawn.keySet().stream().collect(Collectors.toMap(entry -> entry, entry -> ZERO)));
        Expr moving = Trees.substitute(sum, drawn).minus(fixed);
        if (moving.isNumber() && !moving.isZero() && fixed.isNumber()) {
            drawn.forEach((entry, value) ->
                    entries.put(entry, value.times(ONE.minus(fixed)).over(moving)));
        }
    }

    private static String listed(List<Expr> calls, int depth, Map<Expr, Expr> entries) {
        if (calls.isEmpty() || depth == calls.get(0).indices().size()) {
            return calls.isEmpty() ? "0" : String.valueOf(entries.get(calls.get(0)));
        }
        long last = calls.stream()
                .mapToLong(call -> call.indices().get(depth).whole())
                .max()
                .orElseThrow();
        return LongStream.rangeClosed(1, last)
                .mapToObj(i -> listed(
                        calls.stream()
                                .filter(call -> call.indices().get(depth).whole() == i)
                                .toList(),
                        depth + 1,
                        entries))
                .toList()
                .toString();
    }
}
