package dev.safeform.formula;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.log;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.product;

import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Signs;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.formula.notation.Derivatives;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A user's formula near t = 0: its value there, and the first term of its change. */
record NearZero(Expr value, Lead change) {
    /** First terms that cancel, as in (1 + t)·exp(−t), are looked for in this many derivatives. */
    private static final int DERIVATIVES = 4;

    private static final int LARGEST = 2000;

    static NearZero of(Expr formula, Signs signs, Derivatives derivatives) {
        Expr slope = formula;
        for (int k = 0; k <= DERIVATIVES && Trees.size(slope, LARGEST) < LARGEST; k++) {
            Optional<NearZero> near = new Rules(signs).attempt(slope);
            if (k == 0 && near.isPresent()) {
                return near.get();
            }
            Lead lead = k == 0
                    ? Lead.NONE
                    : near.map(found -> found.first(signs)).orElseGet(new Rules(signs).atZero(slope));
            if (!lead.isNone()) {
                Expr divisor = product(
                        IntStream.rangeClosed(1, k).mapToObj(lead.order()::plus).toList());
                return new NearZero(
                        formula.with(T, ZERO), lead.times(new Lead(T.pow(k).over(divisor), number(k))));
            }
            slope = ShortestForm.value(derivatives.of(slope));
        }
        throw Lead.unknown();
    }

    /** The value, or the change if that is 0. */
    Lead first(Signs signs) {
        return Lead.of(ShortestForm.value(value), ZERO, signs).plus(change, signs);
    }

    private record Rules(Signs signs) {
        Optional<NearZero> attempt(Expr node) {
            try {
                return Optional.of(of(node));
            } catch (Refusal cancels) {
                return Optional.empty();
            }
        }

        Supplier<Lead> atZero(Expr node) {
            return () -> constant(ShortestForm.value(node.with(T, ZERO)));
        }

        private Lead constant(Expr value) {
            return Lead.of(value, ZERO, signs);
        }

        private NearZero of(Expr node) {
            Optional<PowerLaw> law = PowerLaw.ofHazard(node);
            if (!node.hasTime()) {
                return new NearZero(node, Lead.NONE);
            }
            if (law.isPresent() && signs.ofNonzero(law.get().shape()) > 0) {
                return new NearZero(ZERO, Lead.of(node, law.get().shape(), signs));
            }
            if (node.is(ValueKind.POW) && node.exponent().hasTime()) {
                return of(exp(node.exponent().times(log(node.base()))));
            }
            if (!node.isValue()) {
                throw Lead.unknown();
            }
            List<NearZero> a = node.args().stream().map(this::of).toList();
            return switch (node.valueKind()) {
                case ADD ->
                    a.stream()
                            .reduce((x, y) -> new NearZero(x.value.plus(y.value), added(x.change, y.change)))
                            .orElseThrow();
                case MUL ->
                    a.stream()
                            .reduce((x, y) -> new NearZero(
                                    x.value.times(y.value),
                                    added(
                                            added(
                                                    constant(x.value).times(y.change),
                                                    constant(y.value).times(x.change)),
                                            x.change.times(y.change))))
                            .orElseThrow();
                case POW -> power(a.get(0), node.exponent());
                case EXP -> smooth(a.get(0), Exprs::exp, Exprs::exp);
                case LOG -> smooth(a.get(0), Exprs::log, x -> x.pow(-1));
                case MIN, MAX ->
                    a.stream()
                            .reduce((x, y) -> extreme(x, y, node.is(ValueKind.MAX) ? 1 : -1))
                            .orElseThrow();
                case NUMBER, PI, SYMBOL, ABS, FLOOR, CEIL, MOD, GAMMA, SELECT, SHARE, MEAN -> throw Lead.unknown();
            };
        }

        private Lead added(Lead x, Lead y) {
            Lead sum = x.plus(y, signs);
            boolean both = !x.isNone() && !y.isNone() && !sum.equals(x) && !sum.equals(y);
            if (both
                    && ShortestForm.value(signs.valued(sum.term().with(T, ONE))).isZero()) {
                throw Lead.unknown();
            }
            return sum;
        }

        private NearZero smooth(NearZero x, UnaryOperator<Expr> function, UnaryOperator<Expr> slope) {
            return new NearZero(
                    function.apply(x.value), constant(slope.apply(x.value)).times(x.change));
        }

        private NearZero power(NearZero base, Expr exponent) {
            if (!constant(ShortestForm.value(base.value)).isNone()) {
                return smooth(base, x -> x.pow(exponent), x -> exponent.times(x.pow(exponent.plus(-1))));
            }
            if (signs.ofNonzero(exponent) < 0) {
                throw Lead.unknown();
            }
            return new NearZero(ZERO, base.change.pow(exponent));
        }

        private NearZero extreme(NearZero x, NearZero y, int wanted) {
            Expr gap = ShortestForm.value(x.value.minus(y.value));
            Lead apart = gap.isZero() ? added(x.change, y.change.times(new Lead(ONE.negate(), ZERO))) : constant(gap);
            return apart.isNone() || signs.of(apart.term().with(T, ONE)).orElseThrow(Lead::unknown) == wanted ? x : y;
        }
    }
}
