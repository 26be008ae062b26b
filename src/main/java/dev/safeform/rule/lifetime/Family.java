package dev.safeform.rule.lifetime;

import dev.safeform.expr.Expr;
import dev.safeform.rule.Condition;
import java.util.List;
import java.util.stream.Stream;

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

    /** Whether it starts at 0, and so takes a location. */
    default boolean startsAtZero() {
        return true;
    }

    /** What ties its arguments together, beyond their own ranges. */
    default Stream<Condition> conditions(Distribution given) {
        return Stream.empty();
    }

    /** What its mean needs in order to be finite, beyond a positive rate. */
    default Stream<Condition> meanConditions(Distribution given) {
        return Stream.empty();
    }

    /** S(t), with no location. */
    Expr survival(Distribution given);

    Expr mean(Distribution given);
}
