package dev.safeform.rule.lifetime;

import dev.safeform.expr.Expr;
import java.util.List;

/** All that safeform knows of one kind of lifetime, but for how to sample it. */
public interface Family {
    /** Its name in drawings. In small letters and with no hyphen, that is its word in a model. */
    String label();

    /** In the order in which they may be given without their names. */
    List<Argument> arguments();

    /** Whether the last two arguments exclude each other. */
    default boolean endsWithChoice() {
        return false;
    }

    /** Whether arguments must be named, since conventions differ. */
    default boolean needsNames() {
        return false;
    }

    /** S(t). */
    Expr survival(Distribution given);

    Expr mean(Distribution given);
}
