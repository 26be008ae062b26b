package dev.safeform.formula;

import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Signs;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.notation.Specialiser;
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
public final class Assumptions {
    private Assumptions() {}

    /** The values that the model's checks keep from being negative, as they stand in a formula. */
    public static List<Condition> notNegative(Structure system, boolean values) {
        UnaryOperator<Expr> asInFormulas = Specialiser.of(values);
        return Stream.concat(system.walk().stream(), system.walkInGeneral().stream())
                .flatMap(Structure::conditions)
                .filter(condition -> condition.range().low >= 0 && condition.range() != Range.CURVE)
                .filter(condition -> condition.value().hasSymbols())
                .distinct()
                .map(condition ->
                        new Condition(condition.what(), asInFormulas.apply(condition.value()), condition.range()))
                .toList();
    }

    /** Such as "This holds where b &gt; 1.", or nothing. */
    static Optional<String> note(Collection<Signs.Assumption> conditions) {
        return conditions.isEmpty()
                ? Optional.empty()
                : Optional.of(conditions.stream()
                        .filter(one -> conditions.stream().noneMatch(other -> implies(other, one)))
                        .map(Assumptions::comparison)
                        .collect(Collectors.joining(" and ", "This holds where ", ".")));
    }

    /** As b &gt; 1 does b &gt; 0. */
    private static boolean implies(Signs.Assumption strong, Signs.Assumption weak) {
        Expr margin = ShortestForm.value(
                weak.value().times(weak.sign()).minus(strong.value().times(strong.sign())));
        return strong.sign() * weak.sign() != 0
                && margin.isNumber()
                && margin.value().signum() > 0;
    }

    /** With each term on the side where it is positive, and the symbols on the left. */
    private static String comparison(Signs.Assumption condition) {
        Expr plus = Exprs.sum(Exprs.parts(ValueKind.ADD, condition.value()).stream()
                .filter(term -> Exprs.coefficient(term).signum() > 0)
                .toList());
        Expr minus = plus.minus(condition.value());
        List<String> signs = List.of(" < ", " = ", " > ");
        return plus.hasSymbols()
                ? ExprText.of(plus) + signs.get(1 + condition.sign()) + ExprText.of(minus)
                : ExprText.of(minus) + signs.get(1 - condition.sign()) + ExprText.of(plus);
    }
}
