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
        List<Expr> moving = node.args().stream().filter(Expr::hasTime).toList();
        if (moving.size() != 1) {
            return moving.isEmpty()
                    ? Optional.empty()
                    : PowerLaw.ofHazard(node).map(law -> target.over(law.rate()).pow(ONE.over(law.shape())));
        }
        Expr inner = moving.get(0);
        List<Expr> fixed = node.args().stream().filter(arg -> !arg.hasTime()).toList();
        Expr next = node.isChance()
                ? switch (node.chanceKind()) {
                    case DECAY -> log(target).negate();
                    case NOT -> Exprs.oneMinus(target);
                    case NORMAL_TAIL -> Expr.raw(NotationKind.NORMAL_INVERSE, Exprs.oneMinus(target));
                    case ALL -> target.over(product(fixed));
                    case COPIES -> target.pow(ONE.over(node.arg(Arg.COUNT)));
                    case ERLANG,
                            GAMMA_TAIL,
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
                            CONVOLUTION -> null;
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
                    case NUMBER, PI, SYMBOL, ABS, MIN, MAX, FLOOR, GAMMA, SELECT, SHARE, MEAN -> null;
                };
        return next == null ? Optional.empty() : solve(inner, next, signs);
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
