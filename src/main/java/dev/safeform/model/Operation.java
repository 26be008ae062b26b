package dev.safeform.model;

import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Range;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A system with modes. Either the modes have shares, or there are transitions. */
public record Operation(Lineup<Mode> lineup, List<Transition> transitions) implements Structure {
    /**
     * A mode of an operation. Shares and initial probabilities add up to 1.
     *
     * @param recurrent whether the process keeps coming back to it
     */
    public record Mode(
            String name,
            Structure structure,
            @Nullable Expr share,
            @Nullable Expr initial,
            boolean recurrent) {
        public Mode with(Structure other) {
            return new Mode(name, other, share, initial, recurrent);
        }

        public Mode withShare(@Nullable Expr other) {
            return new Mode(name, structure, other, initial, recurrent);
        }
    }

    public List<Mode> modes() {
        return lineup.all();
    }

    @Override
    public List<Structure> generalParts() {
        return lineup.general().map(Mode::structure).toList();
    }

    @Override
    public Stream<Expr> bounds() {
        return lineup.bounds();
    }

    /** A move between modes, named by position. It has either a sojourn or only a mean. */
    public record Transition(
            Span span,
            int from,
            int to,
            Expr probability,
            @Nullable Structure sojourn,
            @Nullable Expr mean) {
        private Stream<Condition> conditions() {
            return sojourn == null
                    ? Stream.ofNullable(mean).map(time -> new Condition("a mean sojourn", time, Range.POSITIVE))
                    : Stream.concat(sojourn.walk().stream().flatMap(Structure::conditions), meanConditions(sojourn));
        }

        public static Stream<Condition> meanConditions(Structure sojourn) {
            return sojourn.walk().stream()
                    .flatMap(part -> part instanceof Lifetime lifetime
                            ? lifetime.distribution().meanConditions()
                            : Stream.empty());
        }
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.operation(this);
    }

    @Override
    public List<Structure> parts() {
        return modes().stream().map(Mode::structure).toList();
    }

    @Override
    public Stream<Condition> conditions() {
        Collection<List<Expr>> tables = transitions.isEmpty()
                ? List.of(modes().stream()
                        .map(mode -> Objects.requireNonNull(mode.share))
                        .toList())
                : transitions.stream()
                        .collect(Collectors.groupingBy(
                                Transition::from,
                                LinkedHashMap::new,
                                Collectors.mapping(Transition::probability, Collectors.toList())))
                        .values();
        return Stream.concat(
                tables.stream().flatMap(Weights::conditions),
                transitions.stream().flatMap(Transition::conditions));
    }

    @Override
    public Stream<Expr> values() {
        return Stream.concat(
                Structure.super.values(), modes().stream().flatMap(mode -> Stream.ofNullable(mode.initial)));
    }
}
