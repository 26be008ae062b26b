package dev.safeform.precise;

import dev.safeform.expr.Arg;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Rational;
import dev.safeform.expr.ValueKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;

/** Bounds on every part of a formula, and on its derivative, at one time and one precision. */
final class Enclosure {
    private final List<Expr> parts;
    private final int bits;
    private final Map<Expr, Anchored> values = new HashMap<>();

    /** A part that is constant around this time has no entry. */
    private final Map<Expr, Interval> slopes = new HashMap<>();

    /** {@code parts} lists each part after its arguments, and the formula last. */
    Enclosure(List<Expr> parts, Time time, int bits) {
        this.parts = parts;
        this.bits = bits;
        for (Expr part : parts) {
            values.put(part, part.is(ValueKind.SYMBOL) ? Anchored.of(time.bounds(bits), bits) : rule(part));
        }
    }

    Anchored value() {
        return value(parts.get(parts.size() - 1));
    }

    private Anchored value(Expr part) {
        return Objects.requireNonNull(values.get(part));
    }

    private Anchored rule(Expr part) {
        return switch (part.valueKind()) {
            case NUMBER -> Anchored.of(part.value(), bits);
            case PI -> Anchored.of(Elementary.pi(bits), bits);
            case ADD -> fold(part, Anchored::plus);
            case MUL -> fold(part, Anchored::times);
            case POW -> value(part.base()).power(value(part.exponent()));
            case EXP -> value(part.operand()).exp();
            case LOG -> value(part.operand()).log();
            case FLOOR -> value(part.operand()).floor();
            case ABS -> value(part.operand()).max(value(part.operand()).negate());
            case MIN -> fold(part, Anchored::min);
            case MAX -> fold(part, Anchored::max);
            case SHARE ->
                value(part.arg(Arg.TOTAL)).bounds().signum() == 0
                        ? Anchored.of(Rational.ZERO, bits)
                        : value(part.arg(Arg.PART))
                                .times(value(part.arg(Arg.TOTAL)).inverse());
            case SYMBOL, CEIL, MOD, GAMMA, SELECT, MEAN ->
                throw new IllegalArgumentException("not arithmetic: " + part.kind());
        };
    }

    private Anchored fold(Expr part, BinaryOperator<Anchored> join) {
        Anchored result = value(part.arg(0));
        for (Expr arg : part.argsFrom(1)) {
            result = join.apply(result, value(arg));
        }
        return result;
    }

    boolean dividesByZero() {
        return parts.stream()
                .anyMatch(part -> part.is(ValueKind.POW)
                        && part.exponent().isWhole()
                        && part.exponent().value().signum() < 0
                        && part.hasTime()
                        && value(part.base()).bounds().isZero());
    }

    Interval slope() {
        for (Expr part : parts) {
            if (part.is(ValueKind.SYMBOL)) {
                slopes.put(part, Interval.ONE);
            } else if (part.hasTime() && deciding(part).stream().anyMatch(slopes::containsKey)) {
                slopes.put(part, slopeRule(part));
            }
        }
        return slope(parts.get(parts.size() - 1));
    }

    private Interval slope(Expr part) {
        return slopes.getOrDefault(part, Interval.ZERO);
    }

    /** The arguments that the value rests on: of a minimum or a maximum, those that may be it. */
    private List<Expr> deciding(Expr part) {
        if (!part.is(ValueKind.MIN) && !part.is(ValueKind.MAX)) {
            return part.args();
        }
        int beaten = part.is(ValueKind.MIN) ? 1 : -1;
        return part.args().stream()
                .filter(arg -> part.args().stream()
                        .noneMatch(other -> !other.equals(arg)
                                && value(arg).minus(value(other)).bounds().signum() == beaten))
                .toList();
    }

    private Interval slopeRule(Expr part) {
        Expr first = part.arg(0);
        return switch (part.valueKind()) {
            case ADD -> part.args().stream().map(this::slope).reduce(Interval.ZERO, (a, b) -> a.plus(b, bits));
            case MUL -> productSlope(part.args());
            case POW -> powerSlope(part);
            case EXP -> value(part).bounds().times(slope(first), bits);
            case FLOOR -> Interval.ZERO;
            case LOG -> slope(first).over(value(first).bounds(), bits);
            case ABS -> {
                int sign = value(first).bounds().signum();
                Interval mirrored = slope(first).negate();
                yield sign == 0 ? slope(first).hull(mirrored) : sign > 0 ? slope(first) : mirrored;
            }
            case MIN, MAX ->
                deciding(part).stream().map(this::slope).reduce(Interval::hull).orElseThrow();
            case NUMBER, PI, SYMBOL, CEIL, MOD, GAMMA, SELECT, SHARE, MEAN ->
                throw new IllegalArgumentException("not a function of time: " + part.kind());
        };
    }

    private Interval productSlope(List<Expr> factors) {
        Interval product = Interval.ONE;
        Interval slope = Interval.ZERO;
        for (Expr factor : factors) {
            Interval value = value(factor).bounds();
            slope = slope.times(value, bits).plus(product.times(slope(factor), bits), bits);
            product = product.times(value, bits);
        }
        return slope;
    }

    /** (a^p)′ = p·a^(p−1)·a′ + a^p·log a·p′. */
    private Interval powerSlope(Expr part) {
        Anchored base = value(part.base());
        Anchored exponent = value(part.exponent());
        Interval power = value(part).bounds();
        Interval slope = Interval.ZERO;
        if (slopes.containsKey(part.base())) {
            Interval lower = base.bounds().signum() == 0
                    ? base.power(exponent.minus(Anchored.of(Rational.ONE, bits)))
                            .bounds()
                    : power.over(base.bounds(), bits);
            slope = exponent.bounds().times(lower, bits).times(slope(part.base()), bits);
        }
        return slopes.containsKey(part.exponent()) && !power.isZero()
                ? slope.plus(power.times(base.log().bounds(), bits).times(slope(part.exponent()), bits), bits)
                : slope;
    }

    /** Which branch each part takes. The formula is smooth for as long as this list stays the same. */
    List<Object> branches(List<Expr> forks) {
        return forks.stream().<Object>map(this::branch).toList();
    }

    private Object branch(Expr fork) {
        if (fork.is(ValueKind.MIN) || fork.is(ValueKind.MAX)) {
            return deciding(fork).get(0);
        }
        return fork.is(ValueKind.FLOOR)
                ? value(fork).bounds().high()
                : (Object) (value(fork.is(ValueKind.ABS) ? fork.operand() : fork.base())
                                .bounds()
                                .signum()
                        < 0);
    }
}
