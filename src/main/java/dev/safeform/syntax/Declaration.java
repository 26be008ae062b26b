package dev.safeform.syntax;

import dev.safeform.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement of a model file. */
public sealed interface Declaration {
    /** The statement's name or keyword. */
    Node.Name name();

    /** {@code title} or {@code time}. */
    record Label(Node.Name name, String text) implements Declaration {}

    /** {@code states}, {@code critical} or {@code risk}. */
    record Setting(Node.Name name, List<Node> values) implements Declaration {}

    /** A parameter; {@code latex} is empty if it has no symbol of its own. */
    record Parameter(
            Node.Name name,
            List<Node.Name> indices,
            List<Node.Name> formals,
            @Nullable Node value,
            String latex) implements Declaration {}

    /** A component, a block, or a system that is not an operation; {@code start} is its first word. */
    record Unit(
            Span start,
            Node.Name name,
            Sort sort,
            boolean shared,
            List<Node.Name> indices,
            List<Node.Name> formals,
            Node body)
            implements Declaration {}

    /** Which word declared a unit. */
    enum Sort {
        COMPONENT,
        BLOCK,
        SYSTEM
    }

    /** A system with modes. */
    record Modes(Node.Name name, List<Mode> modes, List<Move> moves) implements Declaration {}

    /** A mode of an operation. */
    record Mode(Node.Call name, Node body, List<Clause> clauses, List<Node.Loop> loops) {}

    /** A transition between modes. */
    record Move(Node.Call from, Node.Call to, List<Clause> clauses, List<Node.Loop> loops) {}

    /** A keyword, in lower case, with its value, such as {@code probability 0.2}. */
    record Clause(Node.Name key, Node value) {}

    /** A declaration with a syntax error. Its name is kept, so that its uses are not reported too. */
    record Broken(Node.Name name) implements Declaration {}
}
