package dev.safeform.rule;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The long-run behaviour of an operation, by mode. Where the shares are given, the other two lists are empty.
 *
 * @param steady π_b, with π = π·P and Σπ = 1
 * @param means M_b = Σ_l p_bl·M_bl
 * @param shares p_b = π_b·M_b / Σ π_l·M_l
 */
public record ModesRule(List<Expr> steady, List<Expr> means, List<Expr> shares) {
    /** Their serial numbers lie above those of a model's own indices. */
    private static final Expr MODE = Symbol.index("b", 50_000_000);

    private static final Expr OTHER_MODE = Symbol.index("l", 50_000_001);

    /** A transition between modes, named by position, with its mean sojourn M_bl. */
    public record Move(int from, int to, Expr probability, Expr mean) {}

    /** {@code recurrent} tells whether the process keeps coming back to a mode. */
    public static ModesRule of(List<String> modes, IntPredicate recurrent, List<Move> moves) {
        List<Expr> steady = named("pi", modes, normalised(visits(modes.size(), recurrent, moves)));
        List<Expr> means = named(
                "M",
                modes,
                IntStream.range(0, modes.size())
                        .mapToObj(b -> sum(moves.stream()
                                .filter(move -> move.from == b)
                                .map(move -> move.probability.times(move.mean))
                                .toList()))
                        .toList());
        List<Expr> shares = normalised(IntStream.range(0, steady.size())
                .mapToObj(b -> steady.get(b).times(means.get(b)))
                .toList());
        Symbol share =
                share(listed("pi", steady), listed("M", means), new IndexRange(MODE, ONE, Exprs.number(modes.size())));
        return new ModesRule(
                steady,
                means,
                IntStream.range(0, shares.size())
                        .mapToObj(b ->
                                shares.get(b).isNumber() ? shares.get(b) : share.call(List.of(Exprs.number(b + 1L))))
                        .toList());
    }

    /** p_b = π_b·M_b / Σ π_l·M_l, for the index b of a range. */
    public static Symbol share(Symbol steady, Symbol mean, IndexRange modes) {
        UnaryOperator<Expr> time = mode -> steady.call(List.of(mode)).times(mean.call(List.of(mode)));
        Expr total =
                new IndexRange(OTHER_MODE, modes.from(), modes.to()).over(NotationKind.SUM, time.apply(OTHER_MODE));
        return Symbol.definition(
                "p", "", List.of(modes.index()), time.apply(modes.index()).over(total));
    }

    /** Whether {@link #share} has made this symbol. */
    public static boolean isShare(Symbol symbol) {
        return symbol.role() == Symbol.Role.DEFINITION && symbol.name().equals("p") && symbol.isIndexed();
    }

    private static Symbol listed(String name, List<Expr> values) {
        return Symbol.definition(
                name,
                "",
                List.of(MODE),
                Expr.raw(
                        ValueKind.SELECT,
                        Stream.concat(Stream.of(MODE), values.stream()).toList()));
    }

    private static List<Expr> normalised(List<Expr> weights) {
        Expr total = sum(weights);
        return weights.stream().map(weight -> weight.over(total)).toList();
    }

    private static List<Expr> named(String name, List<String> modes, List<Expr> values) {
        return IntStream.range(0, values.size())
                .mapToObj(b -> values.get(b).isNumber()
                        ? values.get(b)
                        : Symbol.define(name, modes.get(b), Symbol.Role.COMPONENT, values.get(b)))
                .toList();
    }

    /** A multiple of π, by the Grassmann–Taksar–Heyman elimination, which never subtracts. */
    private static List<Expr> visits(int n, IntPredicate recurrent, List<Move> moves) {
        // A recurrent mode is eliminated last, so that every other mode can be left for one that remains.
        List<Integer> order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparing(b -> !recurrent.test(b)))
                .toList();
        Expr[][] p = new Expr[n][n];
        Arrays.stream(p).forEach(row -> Arrays.fill(row, ZERO));
        moves.forEach(move -> p[order.indexOf(move.from())][order.indexOf(move.to())] = move.probability());
        for (int k = n - 1; k > 0; k--) {
            Expr leaving = sum(Arrays.asList(p[k]).subList(0, k));
            for (int i = 0; i < k; i++) {
                Interruption.check();
                p[i][k] = p[i][k].over(leaving);
                for (int j = 0; j < k && !p[i][k].isZero(); j++) {
                    p[i][j] = p[i][j].plus(p[i][k].times(p[k][j]));
                }
            }
        }
        List<Expr> visits = new ArrayList<>(List.of(ONE));
        for (int k = 1; k < n; k++) {
            int into = k;
            visits.add(sum(IntStream.range(0, k)
                    .mapToObj(i -> visits.get(i).times(p[i][into]))
                    .toList()));
        }
        return IntStream.range(0, n).mapToObj(b -> visits.get(order.indexOf(b))).toList();
    }
}
