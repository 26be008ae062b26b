package dev.safeform.expr;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A cumulative hazard rate·t^shape: exponential, Rayleigh or Weibull. */
public record PowerLaw(Expr rate, Expr shape) {
    /** The law of a chance that has one, such as a series of Weibull members of one shape. */
    public static Optional<PowerLaw> of(Expr chance) {
        return of(Inliner.pieces(chance), new HashMap<>());
    }

    private static Optional<PowerLaw> of(Expr chance, Map<Expr, Optional<PowerLaw>> known) {
        Optional<PowerLaw> law = known.get(chance);
        if (law == null) {
            law = switch (chance.kind()) {
                case DECAY -> ofHazard(chance.arg(0));
                case COPIES ->
                    of(chance.arg(0), known)
                            .map(one -> new PowerLaw(chance.arg(1).times(one.rate), one.shape));
                case ALL ->
                    joined(chance.args().stream()
                            .map(member -> of(member, known))
                            .toList());
                default -> Optional.empty();
            };
            known.put(chance, law);
        }
        return law;
    }

    /** The law of a series of members with these laws, if all have one and it is of one shape. */
    public static Optional<PowerLaw> joined(List<Optional<PowerLaw>> members) {
        List<PowerLaw> laws = members.stream().flatMap(Optional::stream).toList();
        if (laws.size() < members.size()
                || laws.stream().map(PowerLaw::shape).distinct().count() != 1) {
            return Optional.empty();
        }
        return Optional.of(new PowerLaw(sum(laws.stream().map(PowerLaw::rate).toList()), laws.get(0).shape));
    }

    /** Reads an expression as rate·t^shape. */
    public static Optional<PowerLaw> ofHazard(Expr hazard) {
        if (!hazard.hasTime() || hazard.equals(T)) {
            return Optional.of(hazard.hasTime() ? new PowerLaw(ONE, ONE) : new PowerLaw(hazard, ZERO));
        }
        if (hazard.is(Kind.POW) && !hazard.arg(1).hasTime()) {
            return ofHazard(hazard.arg(0))
                    .map(base -> new PowerLaw(base.rate.pow(hazard.arg(1)), base.shape.times(hazard.arg(1))));
        }
        if (!hazard.is(Kind.MUL) && !hazard.is(Kind.ADD)) {
            return Optional.empty();
        }
        List<Optional<PowerLaw>> parts =
                hazard.args().stream().map(PowerLaw::ofHazard).toList();
        if (hazard.is(Kind.ADD) || parts.stream().anyMatch(Optional::isEmpty)) {
            return joined(parts);
        }
        List<PowerLaw> factors = parts.stream().map(Optional::orElseThrow).toList();
        return Optional.of(new PowerLaw(
                product(factors.stream().map(PowerLaw::rate).toList()),
                sum(factors.stream().map(PowerLaw::shape).toList())));
    }

    public Expr hazard() {
        return rate.times(T.pow(shape));
    }
}
