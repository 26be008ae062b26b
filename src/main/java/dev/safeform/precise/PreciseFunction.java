package dev.safeform.precise;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.ValueKind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A formula in t, evaluated as it stands. The precision rises until the bounds on the result agree to more digits than
 * a double has. Where the formula has no value, as at 0/0, or no slope, as at a kink, the limit from the right counts.
 */
public final class PreciseFunction {
    static final int MOST_BITS = 7776;
    private static final int FEWEST_BITS = 96;
    private static final int COSTLY_BITS = MOST_BITS / 3;
    private static final int RESULT_BITS = 56;

    /** A double is 0 below 2 to this power. */
    private static final int LEAST_DOUBLE_ORDER = -1075;

    /** Bounds that close in on 0 to this power of two, at a time that a double can hold, are those of 0. */
    private static final int NOTHING = -4000;

    /**
     * Limits are read off at these distances, as powers of two. The first pair suits powers such as t^0.001, and the
     * second leaves enough precision for terms that cancel.
     */
    private static final long[][] APPROACHES = {{-(1L << 40), -(1L << 41)}, {-1200, -1800}};

    /** What can be asked of a formula f. */
    public enum Side {
        VALUE,
        /** 1 − f. */
        COMPLEMENT,
        /** −f′. */
        DECLINE;

        private Interval of(Enclosure enclosure) {
            Anchored value = enclosure.value();
            return switch (this) {
                case VALUE -> value.bounds();
                case COMPLEMENT ->
                    Anchored.of(Rational.ONE, value.bits()).minus(value).bounds();
                case DECLINE -> enclosure.slope().negate();
            };
        }
    }

    private record Request(Side side, Time time, double negligible) {}

    private static final int MOST_REMEMBERED = 1000;

    private final List<Expr> parts;

    /** Results that took the most precision. Integrals ask for the one at a kink again and again. */
    private final Map<Request, Optional<Dyadic>> costly = new ConcurrentHashMap<>();

    /** Takes arithmetic in which t is the only symbol. */
    public PreciseFunction(Expr formula) {
        Set<Expr> ordered = new LinkedHashSet<>();
        collect(
                new Rewriter() {
                    @Override
                    protected Expr rewrite(Expr node) {
                        boolean rounds = node.is(ValueKind.CEIL) || node.is(ValueKind.MOD);
                        return rounds
                                ? apply(Exprs.throughFloor(node))
                                : node.args().isEmpty()
                                        ? node
                                        : Expr.raw(
                                                node.kind(),
                                                node.args().stream().map(this).toList());
                    }
                }.apply(formula),
                ordered);
        this.parts = List.copyOf(ordered);
    }

    List<Expr> parts() {
        return parts;
    }

    private static void collect(Expr part, Set<Expr> ordered) {
        if (!ordered.contains(part)) {
            part.args().forEach(arg -> collect(arg, ordered));
            ordered.add(part);
        }
    }

    /** The nearest double; NaN if there is no value, or it cannot be had. */
    public double at(Side side, Time time) {
        return orLimit(time, near -> resolved(side, near, near.equals(time) ? LEAST_DOUBLE_ORDER : Double.NaN))
                .map(Dyadic::toDouble)
                .orElse(Double.NaN);
    }

    /** The value, where an absolute tolerance is enough. */
    public double within(double tolerance, Time time) {
        return orLimit(time, near -> resolved(Side.VALUE, near, Math.getExponent(tolerance)))
                .map(Dyadic::toDouble)
                .orElse(Double.NaN);
    }

    /** The value of a formula that does not hold t, as {@code Constants.of} gives it. */
    public double constant() {
        return resolved(Side.VALUE, Time.ZERO, Double.NaN)
                .map(value -> Constants.notZero(value.toDouble(), value.signum()))
                .orElse(Double.NaN);
    }

    /** The value to full relative accuracy, however small or large it is. */
    public Optional<Dyadic> unbounded(Side side, Time time) {
        return orLimit(time, near -> resolved(side, near, Double.NaN));
    }

    private Optional<Dyadic> orLimit(Time time, Function<Time, Optional<Dyadic>> value) {
        boolean atPole = (time.equals(Time.ZERO) || time.isShort())
                && enclosed(time, FEWEST_BITS, Enclosure::dividesByZero).orElse(false);
        // The sign of 1/0 is that of the side from which the 0 is approached.
        return atPole
                ? limit(time, value).or(() -> value.apply(time))
                : value.apply(time).or(() -> limit(time, value));
    }

    private static Optional<Dyadic> limit(Time time, Function<Time, Optional<Dyadic>> value) {
        Optional<Dyadic> found = Optional.empty();
        boolean atZero = time.order() == Double.NEGATIVE_INFINITY;
        for (int i = atZero ? 0 : 1; i < APPROACHES.length && found.isEmpty() && (atZero || time.isShort()); i++) {
            long[] powers = APPROACHES[i];
            found = value.apply(time.later(powers[0]))
                    .flatMap(near -> value.apply(time.later(powers[1])).flatMap(nearer -> Limits.of(near, nearer)));
        }
        return found;
    }

    private static boolean isPlain(Time time) {
        return Math.abs(time.order()) <= -LEAST_DOUBLE_ORDER;
    }

    /** Anything below 2^negligible is 0; NaN makes nothing negligible. */
    Optional<Dyadic> resolved(Side side, Time time, double negligible) {
        Request request = new Request(side, time, negligible);
        for (int bits = FEWEST_BITS; bits < COSTLY_BITS; bits *= 3) {
            Optional<Dyadic> found = attempt(request, bits);
            if (found.isPresent()) {
                return found;
            }
        }
        if (costly.size() > MOST_REMEMBERED) {
            costly.clear();
        }
        Optional<Dyadic> known = costly.get(request);
        if (known == null) {
            known = attempt(request, COSTLY_BITS).or(() -> attempt(request, MOST_BITS));
            costly.put(request, known);
        }
        return known;
    }

    private Optional<Dyadic> attempt(Request request, int bits) {
        Interruption.check();
        return enclosed(request.time, bits, request.side::of).flatMap(bounds -> {
            if (bounds.isKnownTo(RESULT_BITS)) {
                return Optional.of(bounds.low());
            }
            boolean zero = bits == MOST_BITS
                    && bounds.order() < NOTHING
                    && (isPlain(request.time) || request.time.equals(Time.ZERO));
            return zero || bounds.order() <= request.negligible || isBeyondExp(bounds)
                    ? Optional.of(Dyadic.ZERO)
                    : Optional.empty();
        });
    }

    /** No precision helps with the exponential of a number as large as this one's logarithm. */
    private static boolean isBeyondExp(Interval bounds) {
        Dyadic size = bounds.low().abs().max(bounds.high().abs());
        return size.order() < 0 && size.top().bitLength() >= Elementary.LARGEST_ORDER;
    }

    <T> Optional<T> enclosed(Time time, int bits, Function<Enclosure, T> read) {
        try {
            return Optional.of(read.apply(new Enclosure(parts, time, bits)));
        } catch (Undefined atThisPrecision) {
            return Optional.empty();
        }
    }

    /** The limit of −f′/f as t grows, read off the latest times at which it can be had; NaN if they do not show it. */
    public double decayRate() {
        int known = 0;
        int unknown = Elementary.LARGEST_ORDER;
        for (int power = unknown - 200; unknown - known > 1 && known < 2000; power = (known + unknown) / 2) {
            boolean found = rate(power).isPresent();
            known = found ? power : known;
            unknown = found ? unknown : power;
        }
        int latest = known;
        return rate(latest - Math.max(1, latest / 4))
                .flatMap(near -> rate(latest).flatMap(nearer -> Limits.of(near, nearer)))
                .map(Dyadic::toDouble)
                .orElse(Double.NaN);
    }

    private Optional<Dyadic> rate(int power) {
        Time time = Time.of(Dyadic.ONE.scaled(power));
        return resolved(Side.VALUE, time, Double.NaN)
                .filter(value -> value.signum() > 0 && !value.isInfinite())
                .flatMap(value -> resolved(Side.DECLINE, time, Double.NaN)
                        .filter(decline -> !decline.isInfinite())
                        .map(decline -> decline.quotient(value)));
    }
}
