package dev.safeform.model;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.rule.Condition;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A declared component, block or system.
 *
 * @param name that of its declaration; empty for a lifetime that only a table's row names
 * @param label its name with its indices and arguments, or the name of its row in a table
 * @param indices each by its value, if it has one
 * @param formals what stands for the indices in the body; none if the body was read with the indices themselves
 */
public record Named(
        String name,
        String label,
        boolean isComponent,
        boolean shared,
        Structure body,
        List<Expr> indices,
        List<Expr> formals)
        implements Structure {
    /** Its safety function under its name, from that of its body. A general member has its indices as arguments. */
    public Expr survival(Expr ofBody) {
        return at(Symbol.safety(
                name.isEmpty() || (formals.isEmpty() && !Trees.hasFreeIndex(ofBody)) ? label : name,
                isComponent,
                ofBody));
    }

    /** A value of the body, at the indices of this unit. */
    public Expr at(Expr value) {
        return formals.isEmpty()
                ? value
                : Trees.substitute(
                        value,
                        IntStream.range(0, formals.size())
                                .boxed()
                                .collect(Collectors.toMap(formals::get, indices::get)));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.named(this);
    }

    @Override
    public List<Structure> parts() {
        return List.of(body);
    }

    @Override
    public Stream<Condition> conditions() {
        return Stream.empty();
    }
}
