package dev.safeform.formula;

import dev.safeform.algebra.Signs;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.model.Structure;
import dev.safeform.print.ExprText;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a model says of the signs of its values, and how a formula states what else it has assumed. */
final class Assumptions {
    private Assumptions() {}

    /** The values that the model's checks keep from being negative, as they stand in a formula. */
    static List<Expr> notNegative(Structure system, boolean values) {
        return system.walk().stream()
                .flatMap(part -> notNegative(part).stream())
                .filter(Expr::hasSymbols)
                .distinct()
                .map(fact -> Specialiser.of(fact, 0, values))
                .toList();
    }

    private static List<Expr> notNegative(Structure part) {
        if (part instanceof Structure.Lifetime lifetime) {
            return switch (lifetime.law()) {
                case SURVIVAL -> List.of();
                case LOGNORMAL -> lifetime.arguments().subList(1, 2);
                case EXPONENTIAL, RAYLEIGH, WEIBULL_BY_RATE, WEIBULL_BY_SCALE, ERLANG, GAMMA -> lifetime.arguments();
            };
        }
        if (part instanceof Structure.Group group) {
            return group.members().stream().map(Structure.Member::count).toList();
        }
        if (part instanceof Structure.Standby standby) {
            return Stream.concat(
                            Stream.of(standby.switching()),
                            standby.members().stream().map(Structure.Member::count))
                    .toList();
        }
        if (part instanceof Structure.LocalSharing sharing) {
            // A list for q may have no entry for the best state.
            return sharing.q().is(Kind.SYMBOL) && sharing.q().args().isEmpty() ? List.of(sharing.q()) : List.of();
        }
        return part instanceof Structure.EqualSharing sharing ? List.of(sharing.stress()) : List.of();
    }

    /** Such as "This holds where b + 1 &lt; 0.", or nothing. */
    static Optional<String> note(Collection<Signs.Condition> conditions) {
        return conditions.isEmpty()
                ? Optional.empty()
                : Optional.of(conditions.stream()
                        .map(condition -> ExprText.of(condition.value())
                                + List.of(" < 0", " = 0", " > 0").get(condition.sign() + 1))
                        .collect(Collectors.joining(" and ", "This holds where ", ".")));
    }
}
