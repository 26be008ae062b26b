package dev.safeform.rule;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.derive.LifetimeRule;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.model.Structure.Operation;
import dev.safeform.model.Structure.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The long-run behaviour of an operation, by mode. Where the shares are given, the other two lists are empty.
 *
 * @param steady π_b, with π = π·P and Σπ = 1
 * @param means M_b = Σ_l p_bl·M_bl
 * @param shares p_b = π_b·M_b / Σ π_l·M_l
 */
public record ModesRule(List<Expr> steady, List<Expr> means, List<Expr> shares) {
    public static ModesRule of(Operation operation) {
        if (operation.transitions().isEmpty()) {
            return new ModesRule(
                    List.of(),
                    List.of(),
                    operation.modes().stream()
                            .map(mode -> Objects.requireNonNull(mode.share()))
                            .toList());
        }
        List<Expr> steady = named("pi", operation, normalised(visits(operation)));
        List<Expr> means = named(
                "M", operation, byMode(operation, move -> move.probability().times(mean(move))));
        List<Expr> times = IntStream.range(0, steady.size())
                .mapToObj(b -> steady.get(b).times(means.get(b)))
                .toList();
        return new ModesRule(steady, means, named("p", operation, normalised(times)));
    }

    /** H_b(t) = Σ_l p_bl·H_bl(t), or nothing if a transition from b has only a mean. */
    public static Optional<Expr> distribution(Operation operation, int mode) {
        List<Transition> leaving = operation.transitions().stream()
                .filter(move -> move.from() == mode)
                .toList();
        if (leaving.isEmpty() || leaving.stream().anyMatch(move -> move.sojourn() == null)) {
            return Optional.empty();
        }
        return Optional.of(Chances.not(Chances.mixture(leaving.stream()
                .map(move ->
                        new Term(move.probability(), LifetimeRule.survival(Objects.requireNonNull(move.sojourn()))))
                .toList())));
    }

    private static Expr mean(Transition move) {
        return move.sojourn() == null ? Objects.requireNonNull(move.mean()) : LifetimeRule.mean(move.sojourn());
    }

    private static List<Expr> byMode(Operation operation, Function<Transition, Expr> term) {
        return IntStream.range(0, operation.modes().size())
                .mapToObj(b -> sum(operation.transitions().stream()
                        .filter(move -> move.from() == b)
                        .map(term)
                        .toList()))
                .toList();
    }

    private static List<Expr> normalised(List<Expr> weights) {
        Expr total = sum(weights);
        return weights.stream().map(weight -> weight.over(total)).toList();
    }

    private static List<Expr> named(String name, Operation operation, List<Expr> values) {
        return IntStream.range(0, values.size())
                .mapToObj(b -> values.get(b).isNumber()
                        ? values.get(b)
                        : Symbol.define(name, operation.modes().get(b).name(), Symbol.Role.DEFINITION, values.get(b)))
                .toList();
    }

    /** A multiple of π, by the Grassmann–Taksar–Heyman elimination, which never subtracts. */
    private static List<Expr> visits(Operation operation) {
        int n = operation.modes().size();
        // A recurrent mode is eliminated last, so that every other mode can be left for one that remains.
        List<Integer> order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparing(b -> !operation.modes().get(b).recurrent()))
                .toList();
        Expr[][] p = new Expr[n][n];
        Arrays.stream(p).forEach(row -> Arrays.fill(row, ZERO));
        operation
                .transitions()
                .forEach(move -> p[order.indexOf(move.from())][order.indexOf(move.to())] = move.probability());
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
