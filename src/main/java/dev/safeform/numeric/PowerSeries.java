package dev.safeform.numeric;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Constants;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Kind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Trees;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * A user's formula near t = 0, as exact coefficients by power of t. It gives F where the first powers cancel, as they
 * do in (1 + t)·exp(−t).
 */
record PowerSeries(Rational constant, NavigableMap<Rational, Rational> terms) {
    private static final int ORDER = 32;
    private static final int DROPPED = 10;
    private static final int MOST_TERMS = 80;
    private static final double LOG_TOLERANCE = Math.log(1e-17);

    /** The formula has no such series, or one too long to be of use. */
    private static final class NoSeries extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Whether the formula divides by 0 at t = 0. */
    static boolean isSingular(Expr formula) {
        try {
            formula.with(Exprs.T, Exprs.ZERO);
            return false;
        } catch (Refusal dividedByZero) {
            return true;
        }
    }

    /** The series of a formula, if it is 0/0 at t = 0 or its terms start at a higher power than its parts do. */
    static Optional<PowerSeries> cancelling(Expr formula) {
        Set<Expr> nodes = Trees.nodes(formula, false);
        boolean canCancel = nodes.stream()
                .anyMatch(node -> node.args().stream().filter(Expr::hasTime).count() > 1);
        Optional<Rational> lowest = nodes.stream()
                .filter(node -> node.hasTime() && PowerLaw.ofHazard(node).isEmpty())
                .flatMap(node -> node.args().stream())
                .flatMap(arg -> Exprs.parts(Kind.ADD, arg).stream())
                .filter(Expr::hasTime)
                .flatMap(arg -> PowerLaw.ofHazard(arg).stream())
                .map(PowerLaw::shape)
                .filter(Expr::isNumber)
                .map(Expr::value)
                .filter(power -> power.signum() > 0)
                .min(Comparator.naturalOrder());
        if (!canCancel || lowest.isEmpty()) {
            return Optional.empty();
        }
        try {
            NavigableMap<Rational, Rational> all = new Expansion(lowest.get().times(Rational.of(ORDER))).of(formula);
            // Dividing by a power of t moves the incomplete terms down, so the highest are dropped.
            boolean singular = isSingular(formula);
            NavigableMap<Rational, Rational> terms = all.subMap(
                    Rational.ZERO, false, lowest.get().times(Rational.of(singular ? ORDER - DROPPED : ORDER)), true);
            boolean useful = terms.size() > 1
                    && all.firstKey().signum() >= 0
                    && (singular || terms.firstKey().compareTo(lowest.get()) > 0);
            return useful
                    ? Optional.of(new PowerSeries(all.getOrDefault(Rational.ZERO, Rational.ZERO), terms))
                    : Optional.empty();
        } catch (NoSeries | Refusal none) {
            return Optional.empty();
        }
    }

    /** F by this series for as long as its last terms are negligible, and by the other formula from then on. */
    Op below(Ops ops, Op failedAtStart, Op otherwise) {
        double lead = terms.firstKey().toDouble();
        double logLead = logSize(terms.firstEntry().getValue());
        double logReach = terms.tailMap(terms.firstKey(), false).descendingMap().entrySet().stream()
                .limit(4)
                .mapToDouble(term -> (LOG_TOLERANCE + logLead - logSize(term.getValue()))
                        / (term.getKey().toDouble() - lead))
                .min()
                .orElseThrow();
        Op scaled = ops.times(Math.exp(-logReach), ops.time);
        Op sum = ops.zero;
        Rational power = terms.lastKey();
        for (Map.Entry<Rational, Rational> term : terms.descendingMap().entrySet()) {
            double coefficient = -term.getValue().signum()
                    * Math.exp(logSize(term.getValue()) + term.getKey().toDouble() * logReach);
            sum = ops.add(
                    ops.multiply(
                            sum,
                            ops.power(
                                    scaled,
                                    ops.constant(power.minus(term.getKey()).toDouble()))),
                    ops.constant(coefficient));
            power = term.getKey();
        }
        return ops.ifLess(
                scaled,
                ops.one,
                ops.add(failedAtStart, ops.multiply(sum, ops.power(scaled, ops.constant(lead)))),
                otherwise);
    }

    private static double logSize(Rational value) {
        BigDecimal size = value.abs().round(MathContext.DECIMAL128);
        int exponent = size.precision() - size.scale();
        return Math.log(size.scaleByPowerOfTen(-exponent).doubleValue()) + exponent * Math.log(10);
    }

    /** Arithmetic on series, cut off after one power. Irrational constants enter as their nearest short decimal. */
    private static final class Expansion {
        private final Rational highest;
        private final Map<Expr, NavigableMap<Rational, Rational>> known = new HashMap<>();

        Expansion(Rational highest) {
            this.highest = highest;
        }

        NavigableMap<Rational, Rational> of(Expr node) {
            NavigableMap<Rational, Rational> series = known.get(node);
            if (series == null) {
                series = node.hasTime() ? rule(node) : term(Rational.ZERO, constant(node));
                known.put(node, series);
            }
            return series;
        }

        private NavigableMap<Rational, Rational> rule(Expr node) {
            return switch (node.kind()) {
                case SYMBOL -> term(Rational.ONE, node.equals(Exprs.T) ? Rational.ONE : constant(node));
                case ADD -> node.args().stream().map(this::of).reduce(this::add).orElseThrow();
                case MUL ->
                    node.args().stream().map(this::of).reduce(this::multiply).orElseThrow();
                case EXP -> {
                    NavigableMap<Rational, Rational> x = of(node.arg(0));
                    Rational start = constant(Exprs.exp(Exprs.number(x.getOrDefault(Rational.ZERO, Rational.ZERO))));
                    yield compose(x.tailMap(Rational.ZERO, false), start, k -> Rational.ONE.over(Rational.of(k)));
                }
                case LOG -> {
                    NavigableMap<Rational, Rational> x = of(node.arg(0));
                    if (x.isEmpty() || !x.firstEntry().equals(Map.entry(Rational.ZERO, Rational.ONE))) {
                        throw new NoSeries();
                    }
                    yield multiply(
                            x.tailMap(Rational.ZERO, false),
                            compose(
                                    x.tailMap(Rational.ZERO, false),
                                    Rational.ONE,
                                    k -> Rational.of(-k).over(Rational.of(k + 1L))));
                }
                case POW -> power(of(node.arg(0)), constant(node.arg(1)));
                default -> throw new NoSeries();
            };
        }

        /** (c·t^p·(1 + x))^q by the binomial series. */
        private NavigableMap<Rational, Rational> power(NavigableMap<Rational, Rational> base, Rational q) {
            if (base.isEmpty()
                    || (base.firstKey().signum() > 0
                            && base.size() > 1
                            && !q.isWhole()
                            && q.compareTo(Rational.ONE) < 0)) {
                throw new NoSeries();
            }
            Rational p = base.firstKey();
            Rational c = base.firstEntry().getValue();
            NavigableMap<Rational, Rational> x = new TreeMap<>();
            base.tailMap(p, false).forEach((power, coefficient) -> x.put(power.minus(p), coefficient.over(c)));
            return multiply(
                    term(p.times(q), constant(Exprs.number(c).pow(Exprs.number(q)))),
                    compose(x, Rational.ONE, k -> q.minus(Rational.of(k - 1L)).over(Rational.of(k))));
        }

        /** Σ aₖ·x^k, where a₀ is given and aₖ = aₖ₋₁·ratio(k). */
        private NavigableMap<Rational, Rational> compose(
                Map<Rational, Rational> x, Rational first, IntFunction<Rational> ratio) {
            NavigableMap<Rational, Rational> term = term(Rational.ZERO, first);
            NavigableMap<Rational, Rational> sum = term;
            for (int k = 1; !term.isEmpty(); k++) {
                term = multiply(multiply(term, x), term(Rational.ZERO, ratio.apply(k)));
                sum = add(sum, term);
            }
            return sum;
        }

        private static Rational constant(Expr value) {
            double approximate = Constants.of(value);
            if (!value.isNumber() && !Double.isFinite(approximate)) {
                throw new NoSeries();
            }
            return value.isNumber() ? value.value() : Rational.near(approximate);
        }

        private NavigableMap<Rational, Rational> term(Rational power, Rational coefficient) {
            return add(new TreeMap<>(), Map.of(power, coefficient));
        }

        private NavigableMap<Rational, Rational> add(Map<Rational, Rational> a, Map<Rational, Rational> b) {
            NavigableMap<Rational, Rational> sum = new TreeMap<>(a);
            b.forEach((power, coefficient) -> sum.merge(power, coefficient, Rational::plus));
            sum.values().removeIf(coefficient -> coefficient.signum() == 0);
            if (sum.size() > MOST_TERMS) {
                throw new NoSeries();
            }
            return sum;
        }

        private NavigableMap<Rational, Rational> multiply(Map<Rational, Rational> a, Map<Rational, Rational> b) {
            NavigableMap<Rational, Rational> product = new TreeMap<>();
            a.forEach((p, x) -> b.forEach((q, y) -> {
                if (p.plus(q).compareTo(highest) <= 0) {
                    product.merge(p.plus(q), x.times(y), Rational::plus);
                }
            }));
            return add(new TreeMap<>(), product);
        }
    }
}
