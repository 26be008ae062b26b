package dev.safeform.numeric;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Term;
import dev.safeform.work.Memo;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Differences in a tree, with its gates taken to many digits and its members in doubles. A decision p·A + (1 − p)·B has the
 * slope p′·(A − B), which doubles lose where A and B share a far larger part, such as an event of fixed probability.
 */
public final class PreciseGates {
    /** A difference that is less than this share of its terms has too few digits in doubles. */
    public static final double LEAST_SHARE = 1e-5;

    private static final int FEW_DIGITS = 60;

    /** What the few digits keep, beside 1 or the members' own densities. Counts may cost 15 of them. */
    private static final double KEPT = 1e-30;

    /** Enough for any double. */
    private static final int ALL_DIGITS = 380;

    private static final long MOST_STEPS = 20_000;

    /** A chance and its slope. */
    private record Dual(BigDecimal value, BigDecimal slope) {
        static final Dual DOWN = new Dual(BigDecimal.ZERO, BigDecimal.ZERO);
        static final Dual UP = new Dual(BigDecimal.ONE, BigDecimal.ZERO);
    }

    private final Expr tree;
    private final Memo<Expr, Curve> members = new Memo<>();

    public PreciseGates(Expr tree) {
        this.tree = tree;
    }

    /** The chances that change with time and that the decisions among the gates of a concrete tree ask about. */
    static List<Expr> pivots(Expr tree) {
        Set<Expr> seen = new HashSet<>();
        Set<Expr> pivots = new LinkedHashSet<>();
        Deque<Expr> pending = new ArrayDeque<>(List.of(tree));
        while (!pending.isEmpty()) {
            Expr node = pending.pop();
            if (node.hasTime() && Chances.isGate(node) && seen.add(node)) {
                node.args().forEach(pending::push);
                pivots.addAll(asked(node));
            }
        }
        return pivots.stream().filter(Expr::hasTime).toList();
    }

    /** A row is a decision for each member, but can hold a far larger part only if it may be down from the start. A vote cannot. */
    private static List<Expr> asked(Expr gate) {
        if (gate.is(ChanceKind.CONSECUTIVE) && new Curve(gate).distribution(0) > 0) {
            return gate.terms().stream().map(Term::chance).toList();
        }
        return gate.is(ChanceKind.DECISION)
                ? List.of(gate.arg(Arg.PIVOT))
                : gate.is(ChanceKind.DIAGRAM) ? gate.args() : List.of();
    }

    /** NaN if a long row or a large vote may hold the part that cancels. */
    double density(double t) {
        return result(t, true);
    }

    /** How much more often one chance is up than another, as a tree for {@link #value}. */
    public static Expr difference(Expr better, Expr worse) {
        return Term.node(
                ChanceKind.MIXTURE,
                List.of(),
                List.of(new Term(Exprs.ONE, better), new Term(Exprs.ONE.negate(), worse)));
    }

    /** NaN where the density would be. */
    public double value(double t) {
        return result(t, false);
    }

    private double result(double t, boolean sloped) {
        Pass first = new Pass(t, FEW_DIGITS, sloped);
        double result = first.result();
        return result > KEPT * (sloped ? first.densities : 1) || first.failed
                ? result
                : new Pass(t, ALL_DIGITS, sloped).result();
    }

    private final class Pass {
        private final double t;
        private final boolean sloped;
        private final MathContext digits;
        private final Map<Expr, Dual> known = new HashMap<>();
        private double densities;
        private boolean failed;

        Pass(double t, int digits, boolean sloped) {
            this.sloped = sloped;
            this.t = t;
            this.digits = new MathContext(digits);
        }

        double result() {
            double result = (sloped ? of(tree).slope.negate() : of(tree).value).doubleValue();
            return failed ? Double.NaN : Math.max(0, result);
        }

        private Dual of(Expr node) {
            Dual dual = known.get(node);
            if (dual == null) {
                Interruption.check();
                dual = node.isNumber() ? constant(node) : Chances.isGate(node) ? gate(node) : member(node);
                known.put(node, dual);
            }
            return dual;
        }

        private Dual gate(Expr node) {
            if (node.is(ChanceKind.NOT)) {
                return decide(of(node.operand()), Dual.DOWN, Dual.UP);
            }
            if (node.is(ChanceKind.ALL)) {
                return node.args().stream().map(this::of).reduce(Dual.UP, this::times);
            }
            if (node.is(ChanceKind.COPIES)) {
                return power(of(node.arg(Arg.MEMBER)), count(node.arg(Arg.COUNT)));
            }
            if (node.is(ChanceKind.MIXTURE)) {
                return node.terms().stream()
                        .map(part -> times(constant(part.amount()), of(part.chance())))
                        .reduce(Dual.DOWN, this::plus);
            }
            if (node.is(ChanceKind.DECISION)) {
                return decide(of(node.arg(Arg.PIVOT)), of(node.arg(Arg.UP)), of(node.arg(Arg.DOWN)));
            }
            if (node.is(ChanceKind.DIAGRAM)) {
                return node.decisions()
                        .fold(Dual.UP, Dual.DOWN, (variable, up, down) -> decide(of(node.arg(variable)), up, down));
            }
            if (node.is(ChanceKind.AT_LEAST) || node.is(ChanceKind.CONSECUTIVE)) {
                boolean row = node.is(ChanceKind.CONSECUTIVE);
                long size = node.terms().stream()
                        .mapToLong(member -> count(member.amount()))
                        .sum();
                long threshold = count(node.arg(Arg.THRESHOLD));
                long fatal = row ? threshold : size - threshold + 1;
                if (fatal > 0 && (double) size * (double) fatal <= MOST_STEPS) {
                    return fewerDown(node.terms(), (int) fatal, row);
                }
            }
            failed |= node.equals(tree) || curve(node).distribution(0) > 0;
            return failed ? Dual.UP : member(node);
        }

        /** The chance that never so many members are down: together, or in a row side by side. */
        private Dual fewerDown(List<Term> group, int fatal, boolean row) {
            // By the number that have been counted so far, the chance that the rest does not reach the fatal one.
            Dual[] safe = new Dual[fatal + 1];
            Arrays.fill(safe, Dual.UP);
            safe[fatal] = Dual.DOWN;
            for (Term member : group) {
                for (long copy = count(member.amount()); copy > 0; copy--) {
                    Dual afresh = safe[0];
                    for (int down = 0; down < fatal; down++) {
                        safe[down] = decide(of(member.chance()), row ? afresh : safe[down], safe[down + 1]);
                    }
                }
            }
            return safe[0];
        }

        /** The larger of its chances is taken as 1 minus the smaller. */
        private Dual member(Expr node) {
            Curve curve = curve(node);
            double up = curve.safety(t);
            double down = curve.distribution(t);
            double density = sloped && node.hasTime() ? curve.at(Quantity.DENSITY, t) : 0;
            failed |= !Double.isFinite(up + down + density);
            densities += density;
            return failed
                    ? Dual.UP
                    : new Dual(
                            up < down
                                    ? BigDecimal.valueOf(up)
                                    : BigDecimal.ONE.subtract(BigDecimal.valueOf(down), digits),
                            BigDecimal.valueOf(-density));
        }

        private Curve curve(Expr node) {
            return members.get(node, () -> new Curve(node));
        }

        private Dual constant(Expr value) {
            return new Dual(
                    value.isNumber() ? value.value().round(digits) : BigDecimal.valueOf(Programs.constant(value)),
                    BigDecimal.ZERO);
        }

        private static long count(Expr count) {
            return Math.round(Programs.constant(count));
        }

        private Dual power(Dual base, long count) {
            if (count == 0) {
                return Dual.UP;
            }
            Dual half = power(base, count / 2);
            return times(times(half, half), count % 2 == 0 ? Dual.UP : base);
        }

        private Dual decide(Dual pivot, Dual up, Dual down) {
            return plus(down, times(pivot, plus(up, new Dual(down.value.negate(), down.slope.negate()))));
        }

        private Dual plus(Dual a, Dual b) {
            return new Dual(a.value.add(b.value, digits), a.slope.add(b.slope, digits));
        }

        private Dual times(Dual a, Dual b) {
            return new Dual(
                    product(a.value, b.value), product(a.slope, b.value).add(product(a.value, b.slope), digits));
        }

        /** A large power would leave the range of exponents. */
        private BigDecimal product(BigDecimal a, BigDecimal b) {
            BigDecimal product = a.multiply(b, digits);
            return product.signum() == 0 || product.scale() > 10 * ALL_DIGITS ? BigDecimal.ZERO : product;
        }
    }
}
