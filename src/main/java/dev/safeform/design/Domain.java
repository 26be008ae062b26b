package dev.safeform.design;

import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.model.CheckedModel;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Gate;
import java.util.List;
import java.util.stream.Stream;

/**
 * The values that a parameter can take.
 *
 * @param whole whether it enters a count, an m or an Erlang shape anywhere in the model
 * @param most the largest count worth trying
 * @param spares whether it counts nothing but spares, so that the search may end where more no longer matter
 * @param slow whether it counts spares that must be convolved one by one, which takes long for hundreds
 * @param surveyed the count up to which further ranges are looked for, once one is known
 */
record Domain(boolean whole, double most, boolean spares, boolean slow, double surveyed) {
    static final int SLOW_SPARES = 8;
    /** An Erlang law of n stages costs √n steps a point, so the moments of a far longer one can take a minute. */
    private static final int MANY_STAGES = 1_000_000;

    static Domain of(CheckedModel model, Symbol parameter) {
        List<Structure> users = model.systems().values().stream()
                .flatMap(system -> system.walk().stream())
                .filter(structure -> wholeValues(structure)
                        .anyMatch(value -> Trees.parameters(value).contains(parameter)))
                .toList();
        boolean copies = users.stream()
                .allMatch(user -> user instanceof Structure.Group group
                        && (group.gate() == Gate.SERIES || group.gate() == Gate.PARALLEL));
        double most = (double) (copies ? Limit.COPIES : Limit.COUNT).most();
        boolean slow = users.stream().anyMatch(Domain::isConvolved);
        boolean stages = users.stream().anyMatch(user -> !(user instanceof Structure.Group));
        return new Domain(
                !users.isEmpty(),
                most,
                !users.isEmpty() && users.stream().allMatch(Structure.Standby.class::isInstance),
                slow,
                slow ? SLOW_SPARES : stages ? MANY_STAGES : most);
    }

    private static boolean isConvolved(Structure user) {
        return user instanceof Structure.Standby
                && !user.parts().stream()
                        .allMatch(part -> part.unnamed() instanceof Structure.Lifetime lifetime
                                && lifetime.law() == Structure.Law.EXPONENTIAL);
    }

    private static Stream<Expr> wholeValues(Structure structure) {
        if (structure instanceof Structure.Group group) {
            return Stream.concat(
                    Stream.of(group.threshold()), group.members().stream().map(Structure.Member::count));
        }
        if (structure instanceof Structure.Standby standby) {
            return standby.members().stream().map(Structure.Member::count);
        }
        if (structure instanceof Structure.Operation operation) {
            return operation.transitions().stream()
                    .flatMap(move -> Stream.ofNullable(move.sojourn()))
                    .flatMap(Domain::wholeValues);
        }
        return structure instanceof Structure.Lifetime lifetime && lifetime.law() == Structure.Law.ERLANG
                ? Stream.of(lifetime.arguments().get(0))
                : Stream.empty();
    }
}
