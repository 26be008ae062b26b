package dev.safeform.formula;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.log;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.algebra.Signs;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.notation.Jumps;
import java.util.List;
import java.util.Optional;

/** Solves S(τ) = level for τ, where τ occurs in just one place. */
final class Inverse {
    private Inverse() {}

    static Optional<Expr> solve(Expr node, Expr target, Signs signs) {
        if (node.equals(T)) {
            return Optional.of(target);
        }
        if (node.is(ChanceKind.CUSTOM)) {
            return solve(node.arg(Arg.FORMULA).with(T, node.at()), target, signs);
        }
        if (node.is(ChanceKind.DELAYED) || node.is(ChanceKind.AGED)) {
            return shifted(node, target, signs).flatMap(time -> solve(node.at(), time, signs));
        }
        List<Expr> moving = node.args().stream().filter(Expr::hasTime).toList();
        if (moving.size() != 1 || !(node.isValue() || node.isChance())) {
            return moving.isEmpty()
                    ? Optional.empty()
                    : PowerLaw.ofHazard(node).map(law -> target.over(law.rate()).pow(ONE.over(law.shape())));
        }
        Expr inner = moving.get(0);
        List<Expr> fixed = node.args().stream().filter(arg -> !arg.hasTime()).toList();
        Expr next = node.isChance()
                ? switch (node.chanceKind()) {
                    case DECAY -> log(target).negate();
                    case ODDS -> Exprs.oneMinus(target).over(target);
                    case UNIFORM ->
                        node.arg(Arg.FROM)
                                .plus(Exprs.oneMinus(target)
                                        .times(node.arg(Arg.TO).minus(node.arg(Arg.FROM))));
                    case NOT -> Exprs.oneMinus(target);
                    case NORMAL_TAIL -> Expr.raw(NotationKind.NORMAL_INVERSE, Exprs.oneMinus(target));
                    case ALL -> target.over(product(fixed));
                    case COPIES -> target.pow(ONE.over(node.arg(Arg.COUNT)));
                    case ERLANG,
                            GAMMA_TAIL,
                            ALL_OF,
                            DELAYED,
                            AGED,
                            CUSTOM,
                            AT_LEAST,
                            CONSECUTIVE,
                            DECISION,
                            MIXTURE,
                            RATIO,
                            DEGRADING,
                            FIRST,
                            SHORTENED_ROW,
                            STANDBY,
                            PHASES,
                            CONVOLUTION,
                            CHAIN,
                            REPAIRED,
                            TESTED,
                            UNBROKEN,
                            DIAGRAM,
                            FLOWING -> null;
                }
                : switch (node.valueKind()) {
                    case ADD -> target.minus(sum(fixed));
                    case MUL -> target.over(product(fixed));
                    case POW ->
                        inner.equals(node.base())
                                ? root(inner, node.exponent(), target, signs)
                                : log(target).over(log(node.base()));
                    case EXP -> log(target);
                    case LOG -> exp(target);
                    case NUMBER, PI, SYMBOL, ABS, MIN, MAX, FLOOR, CEIL, MOD, GAMMA, SELECT, SHARE, MEAN -> null;
                };
        return next == null ? Optional.empty() : solve(inner, next, signs);
    }

    /** The time on the node's own clock. A curve that may start below 1 need not pass through the target. */
    private static Optional<Expr> shifted(Expr node, Expr target, Signs signs) {
        Expr curve = node.arg(Arg.CURVE);
        if (node.is(ChanceKind.AGED)) {
            Expr age = node.arg(Arg.AGE);
            return solve(curve, target.times(curve.with(T, age)), signs).map(time -> time.minus(age));
        }
        return (curve.isZero()
                        ? Optional.of(ZERO)
                        : Jumps.atStart(curve) ? Optional.<Expr>empty() : solve(curve, target, signs))
                .map(node.arg(Arg.DELAY)::plus);
    }

    /** The real base with base^exponent = target. */
    private static Expr root(Expr base, Expr exponent, Expr target, Signs signs) {
        Expr inverse = ONE.over(exponent);
        Expr valued = signs.valued(exponent);
        if (inverse.isWhole() || (exponent.isNumber() && !exponent.isWhole()) || signs.isNotNegative(base)) {
            return target.pow(inverse);
        }
        if (Signs.isOdd(valued)) {
            return signs.ofNonzero(target) < 0 ? target.negate().pow(inverse).negate() : target.pow(inverse);
        }
        // S would turn back where the base of an even power changed sign, so any time shows the sign.
        return signs.ofNonzero(atSomeTime(base)) < 0 ? target.pow(inverse).negate() : target.pow(inverse);
    }

    /** c + a·t at t = 0, where it is simplest, and anything else at t = 1. */
    private static Expr atSomeTime(Expr base) {
        boolean linear = base.is(ValueKind.ADD)
                && base.args().stream()
                        .allMatch(term -> !term.hasTime() || !term.over(T).hasTime());
        return base.with(T, linear && !base.with(T, ZERO).hasSymbols() ? ZERO : ONE);
    }
}
