package dev.safeform.analysis;

import dev.safeform.derive.LimitRule;
import dev.safeform.expr.Expr;
import dev.safeform.model.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The normalising constants a(u) and b(u) of a limit law, by state; {@code mode} is empty outside an operation. */
public record Normalising(String mode, String law, List<Double> scale, List<Double> shift) {
    public static List<Normalising> of(Subject subject) {
        List<Structure.Mode> modes = subject.operation()
                .map(Structure.Operation::modes)
                .orElse(List.of(new Structure.Mode("", subject.structure(), null, null, true)));
        List<Normalising> all = new ArrayList<>();
        for (Structure.Mode mode : modes) {
            if (mode.structure().unnamed() instanceof Structure.LimitLaw limit) {
                LimitRule.Normalisation constants = LimitRule.normalisation(limit);
                all.add(new Normalising(
                        mode.name(),
                        constants.law(),
                        byState(subject, constants.scale()),
                        byState(subject, constants.shift())));
            }
        }
        return all;
    }

    private static List<Double> byState(Subject subject, Expr constant) {
        return IntStream.rangeClosed(1, subject.best())
                .mapToObj(u -> subject.value(constant, u))
                .toList();
    }
}
