package dev.safeform.derive;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.U;

import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Term;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Lineup;
import dev.safeform.model.Mixture;
import dev.safeform.model.Operation;
import dev.safeform.model.Structure;
import dev.safeform.rule.ModesRule;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The sojourns of an operation, as trees. */
public final class Sojourns {
    private Sojourns() {}

    public static ModesRule longRun(Operation operation) {
        List<Operation.Mode> modes = operation.modes();
        if (operation.transitions().isEmpty()) {
            return new ModesRule(
                    List.of(),
                    List.of(),
                    modes.stream()
                            .map(mode -> Objects.requireNonNull(mode.share()))
                            .toList());
        }
        return ModesRule.of(
                modes.stream().map(Operation.Mode::name).toList(),
                b -> modes.get(b).recurrent(),
                operation.transitions().stream()
                        .map(move -> new ModesRule.Move(
                                move.from(),
                                move.to(),
                                move.probability(),
                                move.sojourn() == null
                                        ? Objects.requireNonNull(move.mean())
                                        : mean(move.sojourn()).with(U, ONE)))
                        .toList());
    }

    /** The modes with their long-run shares. The general mode of a family picks its own, if its index counts from 1. */
    static Lineup<Operation.Mode> withShares(Operation operation) {
        if (operation.transitions().isEmpty()) {
            return operation.lineup();
        }
        Iterator<Expr> shares = longRun(operation).shares().iterator();
        List<Lineup.Entry<Operation.Mode>> entries = new ArrayList<>();
        int before = 0;
        for (Lineup.Entry<Operation.Mode> entry : operation.lineup().entries()) {
            List<Operation.Mode> modes = new ArrayList<>();
            entry.items().forEach(mode -> modes.add(mode.withShare(shares.next())));
            boolean counts =
                    entry.ranges().size() == 1 && entry.ranges().get(0).from().isOne() && !modes.isEmpty();
            Expr general = counts
                    ? general(
                            entry.ranges().get(0).index(),
                            before,
                            modes.stream()
                                    .map(mode -> Objects.requireNonNull(mode.share()))
                                    .toList())
                    : null;
            before += modes.size();
            entries.add(new Lineup.Entry<>(
                    entry.ranges(), entry.isFamily() ? entry.general().withShare(general) : modes.get(0), modes));
        }
        return Lineup.of(entries);
    }

    private static Expr general(Expr index, int modesBefore, List<Expr> shares) {
        return shares.stream()
                .filter(share -> !share.isNumber())
                .findFirst()
                .map(share -> share.symbol().call(List.of(index.plus(modesBefore))))
                .orElseGet(() -> Exprs.select(index, shares));
    }

    private static Expr mean(Structure sojourn) {
        if (sojourn.unnamed() instanceof Mixture mixture && !mixture.lineup().hasFamily()) {
            return Exprs.sum(IntStream.range(0, mixture.parts().size())
                    .mapToObj(i ->
                            mixture.weights().get(i).times(mean(mixture.parts().get(i))))
                    .toList());
        }
        return sojourn.unnamed() instanceof Structure.Lifetime lifetime
                ? lifetime.distribution().mean()
                : Expr.raw(ValueKind.MEAN, survival(sojourn));
    }

    public static Expr survival(Structure sojourn) {
        return Derivation.survival(sojourn, 1).with(U, ONE);
    }

    /** H_b(t) = Σ_l p_bl·H_bl(t), or nothing if a transition from b has only a mean. */
    public static Optional<Expr> distribution(Operation operation, int mode) {
        List<Operation.Transition> leaving = operation.transitions().stream()
                .filter(move -> move.from() == mode)
                .toList();
        if (leaving.isEmpty() || leaving.stream().anyMatch(move -> move.sojourn() == null)) {
            return Optional.empty();
        }
        return Optional.of(Chances.not(Chances.mixture(leaving.stream()
                .map(move -> new Term(move.probability(), survival(Objects.requireNonNull(move.sojourn()))))
                .toList())));
    }
}
