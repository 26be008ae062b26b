package dev.safeform.testing;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Term;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** Evaluates a concrete tree by the textbook formulas at 120 digits, with none of the product's care for cancellation. */
public final class PreciseTree {
    private static final int DIGITS = 120;
    private static final Apfloat ONE = new Apfloat(1, DIGITS);

    private final Apfloat time;
    private final Map<Expr, Apfloat> known = new HashMap<>();

    private PreciseTree(double time) {
        this.time = new Apfloat(new BigDecimal(time), DIGITS);
    }

    /** S and 1 − S. */
    public static double[] at(Expr tree, double time) {
        Apfloat safety = new PreciseTree(time).of(tree);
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
        return switch (node.kind()) {
            case NUMBER -> new Apfloat(node.value().round(new MathContext(DIGITS)), DIGITS);
            case SYMBOL -> time;
            case ADD -> a.stream().reduce(Apfloat::add).orElseThrow();
            case MUL, ALL -> a.stream().reduce(Apfloat::multiply).orElseThrow();
            case POW, COPIES ->
                node.arg(1).isWhole()
                        ? ApfloatMath.pow(a.get(0), node.arg(1).whole())
                        : ApfloatMath.pow(a.get(0), a.get(1));
            case SHARE, RATIO -> a.get(0).divide(a.get(1));
            case CUSTOM -> of(node.arg(1).with(Exprs.T, node.arg(0)));
            case DECAY -> ApfloatMath.exp(a.get(0).negate());
            case NOT -> ONE.subtract(a.get(0));
            case ERLANG -> erlang(node.arg(0).whole(), a.get(1));
            case MIXTURE -> weighted(a);
            case DEGRADING -> a.get(0).add(weighted(a.subList(3, a.size())));
            case AT_LEAST, CONSECUTIVE ->
                row(node.is(Kind.AT_LEAST), (int) node.arg(0).whole(), Term.spelledOut(Term.of(node, 1)));
            default -> throw new IllegalArgumentException(node.kind().name());
        };
    }

    private static Apfloat erlang(long stages, Apfloat x) {
        Apfloat term = ApfloatMath.exp(x.negate());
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
