package dev.safeform.model;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Condition;
import java.util.List;
import java.util.stream.Stream;

/** One of its parts, drawn anew for each copy. The weights add up to 1. */
public record Mixture(Lineup<Choice> lineup) implements Structure {
    /** A part with its probability. */
    public record Choice(Expr weight, Structure structure) {}

    public List<Expr> weights() {
        return lineup.all().stream().map(Choice::weight).toList();
    }

    @Override
    public List<Structure> parts() {
        return lineup.all().stream().map(Choice::structure).toList();
    }

    @Override
    public List<Structure> generalParts() {
        return lineup.general().map(Choice::structure).toList();
    }

    @Override
    public Stream<Expr> bounds() {
        return lineup.bounds();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.mixture(this);
    }

    @Override
    public Stream<Condition> conditions() {
        return Weights.conditions(weights());
    }
}
