package dev.safeform.analysis;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.ValueKind;
import dev.safeform.numeric.Programs;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The leading behaviour of a formula as t → ∞: factor·t^power·(log t)^logPower·e^{rate·t}. A rate of ±∞ stands for
 * anything faster than exponential, and a power of ±∞ for anything between powers and exponentials. The factor is NaN
 * where leading terms cancel, and nothing is known.
 */
record Growth(double factor, double rate, double power, double logPower) {
    private static final Growth UNKNOWN = new Growth(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private static final Growth ZERO = new Growth(0, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
    private static final Growth LINEAR = new Growth(1, 0, 1, 0);
    private static final Growth CONSTANT = new Growth(1, 0, 0, 0);
    private static final Comparator<Growth> ORDER = Comparator.comparingDouble((Growth growth) -> growth.rate + 0.0)
            .thenComparingDouble(growth -> growth.power + 0.0)
            .thenComparingDouble(growth -> growth.logPower + 0.0);

    /** The limit of formula/t. */
    static double slope(Expr formula) {
        return of(formula, new HashMap<>()).slope();
    }

    /** The limit of −log(formula)/t. */
    static double decayRate(Expr formula) {
        Growth growth = of(formula, new HashMap<>());
        return growth.factor > 0 ? 0 - growth.rate : Double.NaN;
    }

    private double slope() {
        int order = ORDER.compare(this, LINEAR);
        return !isKnown() ? Double.NaN : order < 0 ? 0 : order == 0 ? factor : factor * Double.POSITIVE_INFINITY;
    }

    private boolean isKnown() {
        return !Double.isNaN(factor + logPower) && !Double.isNaN(rate) && !Double.isNaN(power);
    }

    private static Growth of(Expr node, Map<Expr, Growth> known) {
        Growth growth = known.get(node);
        if (growth == null) {
            growth = node.hasTime()
                    ? rule(node, node.args().stream().map(arg -> of(arg, known)).toList(), known)
                    : constant(Programs.constant(node));
            growth = growth.isKnown() ? growth : UNKNOWN;
            known.put(node, growth);
        }
        return growth;
    }

    private static Growth constant(double value) {
        return value == 0 ? ZERO : new Growth(value, 0, 0, 0);
    }

    private static Growth rule(Expr node, List<Growth> a, Map<Expr, Growth> known) {
        if (!a.stream().allMatch(Growth::isKnown)) {
            return UNKNOWN;
        }
        return !node.isValue()
                ? UNKNOWN
                : switch (node.valueKind()) {
                    case SYMBOL -> LINEAR;
                    case ADD -> sum(a);
                    case MUL ->
                        a.stream()
                                .reduce((x, y) -> new Growth(
                                        x.factor * y.factor,
                                        x.rate + y.rate,
                                        x.power + y.power,
                                        x.logPower + y.logPower))
                                .orElseThrow();
                    case POW ->
                        node.exponent().hasTime()
                                ? of(Exprs.exp(node.exponent().times(Exprs.log(node.base()))), known)
                                : a.get(0).raised(a.get(1).factor);
                    case EXP -> a.get(0).exp();
                    case LOG -> a.get(0).log();
                    case MIN, MAX ->
                        a.stream()
                                .reduce((x, y) -> {
                                    double difference =
                                            sum(List.of(x, new Growth(-y.factor, y.rate, y.power, y.logPower))).factor;
                                    return Double.isNaN(difference)
                                            ? UNKNOWN
                                            : (difference < 0) == node.is(ValueKind.MIN) ? x : y;
                                })
                                .orElseThrow();
                    case NUMBER, PI, ABS, FLOOR, CEIL, MOD, GAMMA, SELECT, SHARE, MEAN -> UNKNOWN;
                };
    }

    private static Growth sum(List<Growth> terms) {
        Growth top = Collections.max(terms, ORDER);
        List<Growth> leading =
                terms.stream().filter(term -> ORDER.compare(term, top) == 0).toList();
        double total = leading.stream().mapToDouble(Growth::factor).sum();
        double size =
                leading.stream().mapToDouble(term -> Math.abs(term.factor)).sum();
        return Math.abs(total) < 1e-6 * size ? UNKNOWN : new Growth(total, top.rate, top.power, top.logPower);
    }

    /** The factor only has to keep its sign where it would leave the range of doubles. */
    private Growth raised(double exponent) {
        double raised = Math.pow(factor, exponent);
        double kept = factor > 0 ? Math.max(1e-300, Math.min(1e300, raised)) : raised;
        return new Growth(kept, rate * exponent, power * exponent, logPower * exponent);
    }

    private Growth exp() {
        int order = ORDER.compare(this, CONSTANT);
        if (order <= 0) {
            return constant(order == 0 ? Math.exp(factor) : 1);
        }
        // Lower terms of the exponent are lost, so the power is only known to be extreme, and sums cannot rely on it.
        return new Growth(1, slope(), slope() == 0 ? factor * Double.POSITIVE_INFINITY : 0, 0);
    }

    private Growth log() {
        if (Double.isInfinite(rate) || Double.isInfinite(power) || factor <= 0) {
            return UNKNOWN;
        }
        if (rate != 0 || power != 0) {
            return rate != 0 ? new Growth(rate, 0, 1, 0) : new Growth(power, 0, 0, 1);
        }
        return logPower == 0 && factor != 1 ? constant(Math.log(factor)) : UNKNOWN;
    }
}
