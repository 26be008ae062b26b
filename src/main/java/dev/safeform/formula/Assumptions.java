package dev.safeform.formula;

import dev.safeform.algebra.Signs;
import dev.safeform.expr.Expr;
import dev.safeform.model.Structure;
import dev.safeform.print.ExprText;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Range;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a model says of the signs of its values, and how a formula states what else it has assumed. */
final class Assumptions {
    private Assumptions() {}

    /** The values that the model's checks keep from being negative, as they stand in a formula. */
    static List<Expr> notNegative(Structure system, boolean values) {
        UnaryOperator<Expr> asInFormulas = Specialiser.of(values);
        return Stream.concat(system.walk().stream(), system.walkInGeneral().stream())
                .flatMap(Structure::conditions)
                .filter(condition -> condition.range().low >= 0 && condition.range() != Range.CURVE)
                .map(Condition::value)
                .filter(Expr::hasSymbols)
                .distinct()
                .map(asInFormulas)
                .toList();
    }

    /** Such as "This holds where b + 1 &lt; 0.", or nothing. */
    static Optional<String> note(Collection<Signs.Assumption> conditions) {
        return conditions.isEmpty()
                ? Optional.empty()
                : Optional.of(conditions.stream()
                        .map(condition -> ExprText.of(condition.value())
                                + List.of(" < 0", " = 0", " > 0").get(condition.sign() + 1))
                        .collect(Collectors.joining(" and ", "This holds where ", ".")));
    }
}
