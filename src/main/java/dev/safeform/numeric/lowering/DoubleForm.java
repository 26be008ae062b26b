package dev.safeform.numeric.lowering;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Rational;
import dev.safeform.expr.ValueKind;
import dev.safeform.numeric.program.Op;
import dev.safeform.numeric.program.Ops;
import dev.safeform.precise.Constants;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A user's formula in doubles. Each part x is had both as x and as 1 − x, so that the usual ways of writing a law keep
 * their digits. Nothing here is trusted: every result comes with a bound on its error.
 */
final class DoubleForm {
    /** Past this, a power of a base near 1 is taken through the logarithm. */
    private static final double SMALL_POWER = 64;

    /** A value that is computed from kept parameters is taken to be off by this many roundings. */
    private static final int KEPT_ROUNDINGS = 2;

    private final Ops ops;
    private final Function<Expr, Op> constants;
    private final Bounded time;
    private final Map<Expr, Bounded> values = new HashMap<>();
    private final Map<Expr, Bounded> complements = new HashMap<>();
    private final Map<Expr, Bounded> slopes = new HashMap<>();

    /** {@code timeError} bounds how far the time that is meant lies from the double t. */
    DoubleForm(Ops ops, Function<Expr, Op> constants, Op timeError) {
        this.ops = ops;
        this.constants = constants;
        this.time = new Bounded(ops, ops.time, timeError);
    }

    private static Bounded once(Map<Expr, Bounded> known, Expr part, Function<Expr, Bounded> rule) {
        Bounded result = known.get(part);
        if (result == null) {
            result = rule.apply(part);
            known.put(part, result);
        }
        return result;
    }

    Bounded value(Expr part) {
        return once(values, part, this::valueRule);
    }

    /** 1 − part. */
    Bounded complement(Expr part) {
        return once(complements, part, this::complementRule);
    }

    Bounded slope(Expr part) {
        return part.hasTime() ? once(slopes, part, this::slopeRule) : value(Exprs.ZERO);
    }

    private Bounded valueRule(Expr part) {
        if (Constants.isArithmetic(part)) {
            return constant(part);
        }
        return switch (part.valueKind()) {
            case ADD -> sum(part);
            case MUL -> {
                Quotient quotient = Quotient.of(part);
                yield quotient.below.isOne()
                        ? fold(part, Bounded::times)
                        : value(quotient.above).over(value(quotient.below));
            }
            case POW -> power(part.base(), part.exponent());
            case EXP -> value(part.operand()).exp();
            case FLOOR -> value(part.operand()).floor();
            case CEIL, MOD -> value(Exprs.throughFloor(part));
            case LOG -> log(part.operand());
            case ABS ->
                new Bounded(
                        ops, value(part.operand()).size(), value(part.operand()).error());
            case MIN -> fold(part, Bounded::min);
            case MAX -> fold(part, Bounded::max);
            case NUMBER, PI, SYMBOL, GAMMA, SELECT, SHARE, MEAN ->
                part.equals(T)
                        ? time
                        : Bounded.rounded(ops, constants.apply(part), part.is(ValueKind.SYMBOL) ? 0 : KEPT_ROUNDINGS);
        };
    }

    private Bounded constant(Expr part) {
        double rounded = Constants.of(part);
        if (rounded != 0 && !(Math.abs(rounded) >= Double.MIN_NORMAL && Double.isFinite(rounded))) {
            return new Bounded(ops, ops.constant(rounded), ops.constant(Double.NaN));
        }
        boolean exact = part.isNumber() && part.value().equals(Rational.of(new BigDecimal(rounded)));
        return Bounded.rounded(ops, ops.constant(rounded), exact ? 0 : 1);
    }

    private Bounded fold(Expr part, BinaryOperator<Bounded> join) {
        return part.args().stream()
                .sorted(Comparator.comparing(Expr::hasTime))
                .map(this::value)
                .reduce(join)
                .orElseThrow();
    }

    private Bounded log(Expr part) {
        return value(part).log(complement(part));
    }

    private Bounded power(Expr base, Expr exponent) {
        if (exponent.equals(ONE.negate())) {
            return value(ONE).over(value(base));
        }
        Bounded plain = value(base).power(value(exponent));
        return Math.abs(Constants.of(exponent)) <= SMALL_POWER || base.equals(T)
                ? plain
                : Bounded.ifLess(
                        ops.zero,
                        value(base).value(),
                        value(exponent).times(log(base)).exp(),
                        plain);
    }

    /** c + Σ kᵢ·xᵢ is −Σ kᵢ·(1 − xᵢ) if c + Σ kᵢ = 0. Powers of t stay as they are. */
    private Bounded sum(Expr part) {
        LinearForm form = LinearForm.of(part);
        List<Expr> turned = form.weights().keySet().stream()
                .filter(term -> PowerLaw.ofHazard(term).isEmpty())
                .toList();
        if (!turned.isEmpty() && form.constantAtOne(turned).isZero()) {
            Bounded mirrored = form.weights().keySet().stream()
                    .map(term -> turned.contains(term)
                            ? value(form.weight(term).negate()).times(complement(term))
                            : value(form.weight(term)).times(value(term)))
                    .reduce(Bounded::plus)
                    .orElseThrow();
            return form.constant().isZero()
                    ? Bounded.ifLess(value(turned.get(0)).value(), ops.half, plainSum(part), mirrored)
                    : mirrored;
        }
        return form.root().map(root -> value(form.weight(T)).times(since(root))).orElseGet(() -> plainSum(part));
    }

    private Bounded plainSum(Expr part) {
        Expr fixed =
                Exprs.sum(part.args().stream().filter(term -> !term.hasTime()).toList());
        return fixed.equals(part)
                ? fold(part, Bounded::plus)
                : part.args().stream().filter(Expr::hasTime).map(this::value).reduce(value(fixed), Bounded::plus);
    }

    /** t − root, with the root in two doubles, so that the difference is right however close the two are. */
    private Bounded since(Expr root) {
        Expr nearest = Exprs.number(Rational.of(new BigDecimal(Constants.of(root))));
        return time.minus(value(nearest)).minus(value(root.minus(nearest)));
    }

    private Bounded complementRule(Expr part) {
        if (!part.hasTime()) {
            return value(ONE.minus(part));
        }
        return switch (part.valueKind()) {
            case EXP -> value(part.operand()).oneMinusExp();
            case POW ->
                part.exponent().equals(ONE.negate())
                        ? nearOne(part, complement(part.base()).negate().times(value(part)))
                        : Bounded.ifLess(
                                ops.zero,
                                value(part.base()).value(),
                                value(part.exponent()).times(log(part.base())).oneMinusExp(),
                                value(ONE).minus(value(part)));
            case MIN ->
                part.args().stream().map(this::complement).reduce(Bounded::max).orElseThrow();
            case MAX ->
                part.args().stream().map(this::complement).reduce(Bounded::min).orElseThrow();
            case MUL -> productComplement(part);
            case ADD, SYMBOL -> value(ONE.minus(part));
            case NUMBER, PI, LOG, ABS, FLOOR, CEIL, MOD, GAMMA, SELECT, SHARE, MEAN ->
                value(ONE).minus(value(part));
        };
    }

    /** 1 − a/b = (b − a)/b, and 1 − a·b = (1 − a) + a·(1 − b). */
    private Bounded productComplement(Expr part) {
        Quotient quotient = Quotient.of(part);
        if (quotient.below.hasTime()) {
            return nearOne(part, value(quotient.below.minus(quotient.above)).over(value(quotient.below)));
        }
        if (part.args().stream().anyMatch(Constants::isArithmetic)
                || part.args().stream().filter(factor -> !factor.hasTime()).count() > 1) {
            return value(ONE.minus(part));
        }
        Expr first = part.arg(0);
        return nearOne(part, complement(first).plus(value(first).times(complement(Exprs.product(part.argsFrom(1))))));
    }

    /** A form of the complement that is only needed where the part is not small. */
    private Bounded nearOne(Expr part, Bounded complement) {
        return Bounded.ifLess(value(part).value(), ops.half, value(ONE).minus(value(part)), complement);
    }

    private Bounded slopeRule(Expr part) {
        if (part.equals(T)) {
            return value(ONE);
        }
        Expr first = part.arg(0);
        return switch (part.valueKind()) {
            case ADD ->
                part.args().stream().map(this::slope).reduce(Bounded::plus).orElseThrow();
            case MUL -> {
                Expr rest = Exprs.product(part.argsFrom(1));
                yield scaledSlope(first, () -> value(rest)).plus(scaledSlope(rest, () -> value(first)));
            }
            case POW ->
                scaledSlope(
                                first,
                                () -> value(part.exponent())
                                        .times(value(first.pow(part.exponent().plus(-1)))))
                        .plus(scaledSlope(part.exponent(), () -> value(part).times(log(first))));
            case EXP -> value(part).times(slope(first));
            case FLOOR -> value(Exprs.ZERO);
            case CEIL, MOD -> slope(Exprs.throughFloor(part));
            case LOG -> slope(first).over(value(first));
            case ABS -> value(first).choose(slope(first).negate(), slope(first));
            case MIN, MAX -> {
                Expr rest = Exprs.extreme(part.kind(), part.argsFrom(1));
                yield value(part.is(ValueKind.MIN) ? first.minus(rest) : rest.minus(first))
                        .choose(slope(first), slope(rest));
            }
            case NUMBER, PI, SYMBOL, GAMMA, SELECT, SHARE, MEAN ->
                throw new IllegalArgumentException("not a function of time: " + part.kind());
        };
    }

    private Bounded scaledSlope(Expr part, Supplier<Bounded> factor) {
        return part.hasTime() ? slope(part).times(factor.get()) : slope(part);
    }

    /** A product, split into the factors with a negative number as their exponent and the others. */
    private record Quotient(Expr above, Expr below) {
        static Quotient of(Expr product) {
            Predicate<Expr> divides = factor -> factor.is(ValueKind.POW)
                    && factor.exponent().isNumber()
                    && factor.exponent().value().signum() < 0
                    && !Constants.isArithmetic(factor);
            return new Quotient(
                    Exprs.product(
                            product.args().stream().filter(divides.negate()).toList()),
                    Exprs.product(product.args().stream()
                            .filter(divides)
                            .map(factor -> factor.base().pow(factor.exponent().negate()))
                            .toList()));
        }
    }
}
