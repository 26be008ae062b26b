package dev.safeform.testing;

import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** Evaluates a concrete tree by the textbook formulas at 120 digits, with none of the product's care for cancellation. */
public final class PreciseTree {
    private static final int DIGITS = 120;
    private static final Apfloat ONE = new Apfloat(1, DIGITS);
    private static final Map<String, Apfloat> GAMMAS = new ConcurrentHashMap<>();

    private final Apfloat time;
    private final Map<Expr, Apfloat> known = new HashMap<>();

    private PreciseTree(Apfloat time) {
        this.time = time.precision(DIGITS);
    }

    /** Whether the tree holds an integral. Those are good to about twelve digits, away from the tails. */
    public static boolean integrates(Expr tree) {
        return Trees.nodes(tree, false).stream()
                .anyMatch(node -> node.is(ChanceKind.FIRST) || node.is(ChanceKind.CONVOLUTION));
    }

    /** S and 1 − S. */
    public static double[] at(Expr tree, double time) {
        Apfloat safety = new PreciseTree(new Apfloat(new BigDecimal(time), DIGITS)).of(tree);
        return new double[] {safety.doubleValue(), ONE.subtract(safety).doubleValue()};
    }

    private Apfloat of(Expr node) {
        Apfloat value = known.get(node);
        if (value == null) {
            value = rule(node, node.args().stream().map(this::of).toList());
            value = value.signum() == 0 ? value : value.precision(DIGITS);
            known.put(node, value);
        }
        return value;
    }

    private Apfloat rule(Expr node, List<Apfloat> a) {
        return switch (node.kind().name()) {
            case "NUMBER" -> new Apfloat(node.value().round(new MathContext(DIGITS)), DIGITS);
            case "SYMBOL" -> time;
            case "ADD" -> a.stream().reduce(Apfloat::add).orElseThrow();
            case "MUL", "ALL" -> a.stream().reduce(Apfloat::multiply).orElseThrow();
            case "POW", "COPIES" ->
                node.arg(1).isWhole()
                        ? ApfloatMath.pow(a.get(0), node.arg(1).whole())
                        : ApfloatMath.pow(a.get(0), a.get(1));
            case "SHARE", "RATIO" ->
                a.get(1).signum() == 0 ? Apfloat.ZERO : a.get(0).divide(a.get(1));
            case "CUSTOM" -> of(node.arg(1).with(Exprs.T, node.arg(0)));
            case "ODDS" -> ONE.divide(ONE.add(a.get(0)));
            case "UNIFORM" ->
                ApfloatMath.max(
                        Apfloat.ZERO,
                        ApfloatMath.min(
                                ONE, a.get(2).subtract(a.get(0)).divide(a.get(2).subtract(a.get(1)))));
            case "DELAYED" ->
                a.get(0).compareTo(a.get(1)) < 0
                        ? ONE
                        : new PreciseTree(a.get(0).subtract(a.get(1))).of(node.arg(2));
            case "AGED" ->
                new PreciseTree(a.get(0).add(a.get(1)))
                        .of(node.arg(2))
                        .divide(new PreciseTree(a.get(1)).of(node.arg(2)));
            case "PI" -> ApfloatMath.pi(DIGITS);
            case "EXP" -> decay(a.get(0).negate());
            case "LOG" -> ApfloatMath.log(a.get(0));
            case "GAMMA" -> gamma(a.get(0));
            case "DECAY" -> decay(a.get(0));
            case "GAMMA_TAIL" -> gammaTail(a.get(0), a.get(1));
            case "NORMAL_TAIL" -> {
                Apfloat half = new Apfloat("0.5", DIGITS);
                Apfloat far = gammaTail(half, half.multiply(a.get(0)).multiply(a.get(0)))
                        .multiply(half);
                yield a.get(0).signum() < 0 ? ONE.subtract(far) : far;
            }
            case "DECISION" ->
                a.get(0).multiply(a.get(1)).add(ONE.subtract(a.get(0)).multiply(a.get(2)));
            case "PHASES" -> phases(a);
            case "FIRST" -> overFailures(node.arg(1), a.get(0), at -> new PreciseTree(at).of(node.arg(2)));
            case "CONVOLUTION" ->
                new PreciseTree(a.get(0))
                        .of(node.arg(1))
                        .add(overFailures(
                                node.arg(1),
                                a.get(0),
                                at -> new PreciseTree(a.get(0).subtract(at)).of(node.arg(2))));
            case "NOT" -> ONE.subtract(a.get(0));
            case "ERLANG" -> erlang(node.arg(0).whole(), a.get(1));
            case "MIXTURE" -> weighted(a);
            case "DEGRADING" -> a.get(0).add(weighted(a.subList(3, a.size())));
            case "AT_LEAST", "CONSECUTIVE" ->
                row(node.is(ChanceKind.AT_LEAST), (int) node.arg(0).whole(), Term.spelledOut(node.terms()));
            default -> throw new IllegalArgumentException(node.kind().name());
        };
    }

    private static Apfloat decay(Apfloat x) {
        return x.doubleValue() > 1e12 ? Apfloat.ZERO : ApfloatMath.exp(x.negate());
    }

    private static Apfloat gamma(Apfloat x) {
        return GAMMAS.computeIfAbsent(x.toString(), key -> ApfloatMath.gamma(x));
    }

    /** One minus the power series of the lower function. */
    private static Apfloat gammaTail(Apfloat a, Apfloat x) {
        if (x.signum() == 0 || x.doubleValue() > 250) {
            return x.signum() == 0 ? ONE : Apfloat.ZERO;
        }
        Apfloat term = ApfloatMath.pow(x, a).multiply(decay(x)).divide(gamma(a).multiply(a));
        Apfloat sum = term;
        for (int n = 1; term.scale() > sum.scale() - DIGITS; n++) {
            term = term.multiply(x).divide(a.add(new Apfloat(n)));
            sum = sum.add(term);
        }
        return ONE.subtract(sum);
    }

    /** Σᵢ exp(−xᵢ)·∏ⱼ xⱼ/(xⱼ − xᵢ) over single stages, with equal rates moved a little apart. */
    private static Apfloat phases(List<Apfloat> pairs) {
        List<Apfloat> rates = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            for (int stage = 0; stage < pairs.get(i).intValue(); stage++) {
                Apfloat moved = ONE.add(new Apfloat(stage + "e-20", DIGITS));
                rates.add(pairs.get(i + 1).multiply(moved));
            }
        }
        return rates.stream()
                .map(own -> rates.stream()
                        .filter(other -> other.compareTo(own) != 0)
                        .map(other -> other.divide(other.subtract(own)).precision(DIGITS))
                        .reduce(decay(own), Apfloat::multiply))
                .reduce(Apfloat::add)
                .orElseThrow();
    }

    /** ∫ −S′(a)·g(a) da from 0 to the end, by the tanh-sinh rule and a difference quotient. */
    private static Apfloat overFailures(Expr safety, Apfloat end, UnaryOperator<Apfloat> g) {
        double step = 1.0 / 8;
        Apfloat sum = Apfloat.ZERO;
        for (double s = -3; s <= 3; s += step) {
            double odds = Math.exp(Math.PI * Math.sinh(s));
            Apfloat at = end.divide(ONE.add(new Apfloat(new BigDecimal(1 / odds), DIGITS)));
            Apfloat gap = at.multiply(new Apfloat("1e-25", DIGITS));
            Apfloat fall = new PreciseTree(at).of(safety).subtract(new PreciseTree(at.add(gap)).of(safety));
            double weight = step * Math.PI * Math.cosh(s) * odds / (1 + odds) / (1 + odds);
            sum = sum.add(fall.divide(gap).multiply(g.apply(at)).multiply(new Apfloat(new BigDecimal(weight), DIGITS)));
        }
        return sum.multiply(end);
    }

    private static Apfloat erlang(long stages, Apfloat x) {
        Apfloat term = decay(x);
        Apfloat sum = term;
        for (int j = 1; j < stages; j++) {
            term = term.multiply(x).divide(new Apfloat(j));
            sum = sum.add(term);
        }
        return sum;
    }

    private static Apfloat weighted(List<Apfloat> pairs) {
        return IntStream.range(0, pairs.size() / 2)
                .mapToObj(i -> pairs.get(2 * i).multiply(pairs.get(2 * i + 1)))
                .reduce(Apfloat::add)
                .orElseThrow();
    }

    /** Tracks how many members are down: in all, or in the present run. */
    private Apfloat row(boolean inAll, int m, List<Expr> members) {
        int fatal = inAll ? members.size() - m + 1 : m;
        Apfloat[] down = new Apfloat[fatal];
        Arrays.fill(down, Apfloat.ZERO);
        down[0] = ONE;
        for (Expr member : members) {
            Apfloat alive = Arrays.stream(down).reduce(Apfloat::add).orElseThrow();
            for (int k = fatal - 1; k >= 0; k--) {
                Apfloat stays = (inAll ? down[k] : k == 0 ? alive : Apfloat.ZERO).multiply(of(member));
                down[k] = k == 0 ? stays : stays.add(down[k - 1].multiply(ONE.subtract(of(member))));
            }
        }
        return Arrays.stream(down).reduce(Apfloat::add).orElseThrow();
    }
}
