package dev.safeform.rule.lifetime;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.PowerLaw;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Range;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A law with values for its arguments. They may depend on u. */
public record Distribution(Law law, Map<Argument, Expr> values) {
    /** The arguments that are given, in order. */
    public List<Argument> arguments() {
        return List.copyOf(values.keySet());
    }

    public boolean has(Argument argument) {
        return values.containsKey(argument);
    }

    public Expr get(Argument argument) {
        return Objects.requireNonNull(values.get(argument));
    }

    public Expr get(String name) {
        return get(arguments().stream()
                .filter(argument -> argument.name().equals(name))
                .findFirst()
                .orElseThrow());
    }

    public Expr survival() {
        return Chances.delayed(Exprs.T, location(), law.family().survival(this));
    }

    public Expr mean() {
        return location().plus(law.family().mean(this));
    }

    public Expr location() {
        return values.getOrDefault(Argument.LOCATION, ZERO);
    }

    /** What a sojourn must meet, so that its mean is finite and positive. */
    public Stream<Condition> meanConditions() {
        return Stream.concat(
                arguments().stream()
                        .filter(argument -> argument.range() == Range.RATE)
                        .map(argument -> new Condition("the " + argument.name(), get(argument), Range.POSITIVE)),
                law.family().meanConditions(this));
    }

    /** λ, if S is exp(−λ·t). */
    public Optional<Expr> constantRate() {
        return survival().isOne()
                ? Optional.of(ZERO)
                : PowerLaw.of(survival())
                        .filter(hazard -> hazard.shape().equals(ONE))
                        .map(PowerLaw::rate);
    }

    public Stream<Condition> conditions() {
        return Stream.concat(
                arguments().stream()
                        .map(argument -> new Condition(
                                argument.range() == Range.CURVE ? "a fixed probability" : "a " + argument.name(),
                                get(argument),
                                argument.range())),
                law.family().conditions(this));
    }

    /** The argument whose effect alone orders two states: all others have the same value in both, by this test. */
    public Optional<Argument> ordering(Predicate<Expr> stays) {
        List<Argument> moving = arguments().stream()
                .filter(argument -> !stays.test(get(argument)))
                .toList();
        return moving.stream()
                .filter(argument -> moving.size() == 1 && argument.effect() != Argument.Effect.RESHAPES)
                .findFirst();
    }
}
