package dev.safeform.analysis;

import dev.safeform.expr.Expr;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import dev.safeform.rule.LimitRule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The normalising constants a(u) and b(u) of a limit law, by state; {@code mode} is empty outside an operation. */
public record Normalising(String mode, String law, List<Double> scale, List<Double> shift) {
    public static List<Normalising> of(DerivedSystem system) {
        List<Operation.Mode> modes = system.operation()
                .map(Operation::modes)
                .orElse(List.of(new Operation.Mode("", system.structure(), null, null, true)));
        List<Normalising> all = new ArrayList<>();
        for (Operation.Mode mode : modes) {
            if (mode.structure().unnamed() instanceof Structure.LimitLaw limit) {
                LimitRule.Normalisation constants = limit.rule().normalisation();
                all.add(new Normalising(
                        mode.name(),
                        constants.law(),
                        byState(system, constants.scale()),
                        byState(system, constants.shift())));
            }
        }
        return all;
    }

    private static List<Double> byState(DerivedSystem system, Expr constant) {
        return IntStream.rangeClosed(1, system.best())
                .mapToObj(u -> system.value(constant, u))
                .toList();
    }
}
