package dev.safeform.analysis;

import dev.safeform.derive.Derivation;
import dev.safeform.expr.PowerLaw;
import dev.safeform.model.Structure;
import dev.safeform.numeric.Programs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the members of one locally sharing series act on one another, in the states from {@code firstState} to {@code
 * lastState}.
 *
 * @param factors ρᵢⱼ = 1/qᵢⱼ; row j is the member that degraded, and column i the member affected
 * @param rates for exponential members, each one's own rate λᵢ(u) by state, which ρᵢⱼ multiplies; otherwise empty
 * @param size how many members the series has; only the first {@link #SHOWN} are listed
 */
public record MemberImpact(
        int firstState, int lastState, long size, List<List<Double>> factors, List<List<Double>> rates) {
    public static final int SHOWN = 8;

    public static List<MemberImpact> of(DerivedSystem system) {
        List<MemberImpact> all = new ArrayList<>();
        for (Structure part : system.structure().walk()) {
            if (part instanceof Structure.LocalSharing sharing) {
                all.addAll(of(system, sharing));
            }
        }
        return all.stream().distinct().toList();
    }

    private static List<MemberImpact> of(DerivedSystem system, Structure.LocalSharing sharing) {
        long size = (long) system.value(sharing.group().size(), 1);
        List<Structure> shown = sharing.group().members().stream()
                .flatMap(member ->
                        Collections.nCopies((int) Math.min(SHOWN, system.value(member.count(), 1)), member.structure())
                                .stream())
                .limit(SHOWN)
                .toList();
        List<MemberImpact> impacts = new ArrayList<>();
        for (int u = 1; u < system.best() && size > 1; u++) {
            int state = u;
            List<List<Double>> factors = IntStream.rangeClosed(1, shown.size())
                    .mapToObj(j -> IntStream.rangeClosed(1, shown.size())
                            .mapToObj(i -> 1 / system.value(sharing.left(i, j), state))
                            .toList())
                    .toList();
            List<Double> own = shown.stream()
                    .flatMap(member -> rate(system, member, state).stream())
                    .toList();
            List<List<Double>> rates = own.size() == shown.size() ? List.of(own) : List.of();
            MemberImpact last = impacts.isEmpty() ? null : impacts.get(impacts.size() - 1);
            if (last != null && last.factors.equals(factors) && last.rates.isEmpty() == rates.isEmpty()) {
                impacts.set(
                        impacts.size() - 1,
                        new MemberImpact(
                                last.firstState,
                                u,
                                size,
                                factors,
                                Stream.concat(last.rates.stream(), rates.stream())
                                        .toList()));
            } else {
                impacts.add(new MemberImpact(u, u, size, factors, rates));
            }
        }
        return impacts;
    }

    private static Optional<Double> rate(DerivedSystem system, Structure member, int u) {
        return PowerLaw.of(system.concrete(Derivation.survival(member, system.best()), u))
                .filter(law -> law.shape().isOne())
                .map(law -> Programs.constant(law.rate()));
    }
}
