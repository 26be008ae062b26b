package dev.safeform.analysis;

import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Term;
import dev.safeform.numeric.Programs;
import dev.safeform.precise.PreciseFunction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The limit of the intensity as t → ∞, read off the structure of a concrete tree. NaN where no rule applies. */
final class LimitIntensity {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final Map<Expr, Double> rates = new HashMap<>();

    private final ToDoubleFunction<Expr> ofLifetime;

    private LimitIntensity(ToDoubleFunction<Expr> ofLifetime) {
        this.ofLifetime = ofLifetime;
    }

    /** A system that is sure to have failed by some time has no intensity after it. The same rules show whether it is. */
    static double of(Expr survival) {
        boolean ends = new LimitIntensity(lifetime -> hasEnded(lifetime) ? NEVER : 0).rate(survival) == NEVER;
        return ends ? Double.NaN : new LimitIntensity(LimitIntensity::lifetimeRate).rate(survival);
    }

    private static boolean hasEnded(Expr lifetime) {
        return lifetime.is(Kind.CUSTOM) && new PreciseFunction(lifetime.arg(1)).hasEnded();
    }

    private static double lifetimeRate(Expr node) {
        return switch (node.kind()) {
            case DECAY -> Growth.slope(node.arg(0));
            case ERLANG, GAMMA_TAIL -> Growth.slope(node.arg(1));
            case NORMAL_TAIL -> Growth.slope(node.arg(0).pow(2)) / 2;
            case CUSTOM ->
                hasEnded(node)
                        ? NEVER
                        : own(node.arg(1).with(Exprs.T, node.arg(0).hasTime() ? node.arg(0) : Exprs.T));
            case PHASES ->
                Term.of(node, 0).stream()
                        .mapToDouble(stage -> Growth.slope(stage.chance()))
                        .min()
                        .orElseThrow();
            default -> Double.NaN;
        };
    }

    /** The r for which S(t) is about e^{−r·t}. */
    private double rate(Expr node) {
        Double known = rates.get(node);
        if (known == null) {
            known = rule(node);
            rates.put(node, known);
        }
        return known;
    }

    private double rule(Expr node) {
        return switch (node.kind()) {
            case NUMBER -> node.isZero() ? NEVER : 0;
            case NOT -> complement(node.arg(0));
            case ALL -> node.args().stream().mapToDouble(this::rate).sum();
            case COPIES -> node.arg(1).whole() * rate(node.arg(0));
            case AT_LEAST -> smallest(node.arg(0).whole(), Term.of(node, 1));
            case CONSECUTIVE -> lightestRow((int) node.arg(0).whole(), Term.of(node, 1));
            case DECISION -> Math.min(rate(node.arg(0)) + rate(node.arg(1)), rate(node.arg(2)));
            case MIXTURE -> slowest(Term.of(node, 0), NEVER);
            case DEGRADING -> slowest(Term.of(node, 3), rate(node.arg(0)));
            case CONVOLUTION -> Growth.slope(node.arg(0)) * Math.min(rate(node.arg(1)), rate(node.arg(2)));
            default -> ofLifetime.applyAsDouble(node);
        };
    }

    /** The formula's own values decide. Its leading term stands in where they approach their limit too slowly to show it. */
    private static double own(Expr formula) {
        double rate = formula.hasTime() ? new PreciseFunction(formula).decayRate() : Double.NaN;
        return Double.isNaN(rate) ? Growth.decayRate(formula) : rate;
    }

    /** The rate of 1 − chance, which for a product is that of the slowest factor's complement. */
    private double complement(Expr chance) {
        return switch (chance.kind()) {
            case ALL ->
                chance.args().stream()
                        .mapToDouble(factor -> rate(Chances.not(factor)))
                        .min()
                        .orElseThrow();
            case COPIES -> rate(Chances.not(chance.arg(0)));
            case DECAY -> Growth.decayRate(chance.arg(0));
            default -> Double.NaN;
        };
    }

    private double slowest(List<Term> terms, double other) {
        return terms.stream()
                .filter(term -> term.amount().hasTime() || Programs.constant(term.amount()) != 0)
                .mapToDouble(term -> rate(term.chance()))
                .reduce(other, Math::min);
    }

    private double smallest(long required, List<Term> members) {
        double sum = 0;
        long needed = required;
        for (Term member : members.stream()
                .sorted(Comparator.comparingDouble(term -> rate(term.chance())))
                .toList()) {
            long taken = Math.min(needed, member.amount().whole());
            double rate = rate(member.chance());
            sum += taken > 0 || Double.isNaN(rate) ? taken * rate : 0;
            needed -= taken;
        }
        return sum;
    }

    /** The lightest set of members that leaves no gap of m. cost[r] is the lightest so far with r down at the end. */
    private double lightestRow(int m, List<Term> members) {
        double[] cost = new double[m];
        Arrays.fill(cost, 1, m, NEVER);
        for (Term member : members) {
            double rate = rate(member.chance());
            long count = member.amount().whole();
            // Past its first 2m members, every m more of a kind add just one to the set.
            long periods = Math.max(0, count / m - 2);
            for (long copy = periods * m; copy < count; copy++) {
                double up = rate + Arrays.stream(cost).min().orElseThrow();
                System.arraycopy(cost, 0, cost, 1, m - 1);
                cost[0] = up;
            }
            Arrays.setAll(cost, r -> periods > 0 ? cost[r] + periods * rate : cost[r]);
        }
        return Arrays.stream(cost).min().orElseThrow();
    }
}
