package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.T;

import dev.safeform.algebra.ShortestForm;
import dev.safeform.derive.Derivation;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Inliner;
import dev.safeform.model.Structure;
import dev.safeform.precise.Constants;
import dev.safeform.rule.StandbyRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Partial fractions divide by differences of rates, so this tells which rates of spares are equal at the given values. */
public final class SpareRates {
    private final List<Structure> parts;
    private final int best;
    private @Nullable Boolean differ;
    private boolean someJoined;

    public SpareRates(List<Structure> parts, int best) {
        this.parts = parts;
        this.best = best;
    }

    /** Whether no standby group, in any member of any family, has two spares with one rate. */
    public boolean differ() {
        if (differ == null) {
            differ = parts.stream()
                    .filter(Structure.Standby.class::isInstance)
                    .allMatch(group -> IntStream.rangeClosed(1, best).allMatch(u -> {
                        List<Expr> rates = group.parts().stream()
                                .flatMap(spare ->
                                        StandbyRule.scaledTime(Inliner.values(Derivation.survival(spare, best), u))
                                                .stream())
                                .toList();
                        return Set.copyOf(rates).size() == rates.size();
                    }));
        }
        return differ;
    }

    /** Stages whose rates have the same value in state u, as one kind. */
    public Expr joined(Expr phases, int u) {
        List<Expr> kinds = new ArrayList<>();
        try {
            return Chances.phases(phases.terms().stream()
                    .map(stage -> stage.map(x -> {
                        Optional<Expr> same = kinds.stream()
                                .filter(kind ->
                                        isZero(Inliner.values(kind.over(T).minus(x.over(T)), u)))
                                .findFirst();
                        someJoined |= same.filter(kind -> !isZero(kind.over(T).minus(x.over(T))))
                                .isPresent();
                        kinds.add(same.orElse(x));
                        return same.orElse(x);
                    }))
                    .toList());
        } catch (Refusal beyondTheBestState) {
            return phases;
        }
    }

    private static boolean isZero(Expr difference) {
        return ShortestForm.value(difference).isZero() || Constants.of(difference) == 0;
    }

    /** Whether a formula holds only because two rates that are written differently have one value. */
    public boolean someJoined() {
        return someJoined;
    }
}
