package dev.safeform.derive.diagram;

import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The probability of a structure function as a textbook derives it: reduce the parts that are in series or in parallel,
 * condition on the unit that leaves the shortest formula, and repeat. The function must rise with every variable.
 */
final class Conditioning {
    /** A larger function is conditioned in the order of its diagram. */
    static final int MOST_UNITS = 16;

    /** Up to this many units every pivot is tried; above it, only those that leave the fewest. */
    private static final int SEARCHED = 7;

    private static final int TWO_TRIED = 11;

    /** How to write a function, the operators that this takes, and how often and how deep in it each variable stands. */
    private record Plan(Function<List<Expr>, Expr> tree, double length, List<Integer> uses, List<Integer> depths) {}

    private final Diagram diagram;
    private final Map<Integer, Plan> plans = new HashMap<>();
    private final Map<List<Object>, Expr> trees = new HashMap<>();
    private final int units;
    private final IntPredicate shared;

    private Conditioning(Diagram diagram, int units, IntPredicate shared) {
        this.diagram = diagram;
        this.units = units;
        this.shared = shared;
    }

    /** {@code shared} tells which variables stand in several places. */
    static Expr chance(Diagram diagram, int function, List<Expr> chances, IntPredicate shared) {
        return new Conditioning(diagram, chances.size(), shared).tree(function, chances);
    }

    private Expr tree(int function, List<Expr> chances) {
        List<Object> key = List.of(
                function, diagram.support(function).stream().map(chances::get).toList());
        Expr tree = trees.get(key);
        if (tree == null) {
            tree = plan(function).tree.apply(chances);
            trees.put(key, tree);
        }
        return tree;
    }

    private Plan plan(int function) {
        Plan plan = plans.get(function);
        if (plan == null) {
            List<Integer> support = diagram.support(function);
            plan = support.size() <= 1
                    ? new Plan(
                            chances -> support.isEmpty()
                                    ? Exprs.number(function == Diagram.TRUE ? 1 : 0)
                                    : chances.get(support.get(0)),
                            0,
                            byUnit(unit -> support.contains(unit) ? 1 : 0),
                            byUnit(unit -> support.contains(unit) ? 1 : 0))
                    : pair(function)
                            .map(pair -> merged(function, pair))
                            .or(() -> split(function, true))
                            .or(() -> split(function, false))
                            .orElseGet(() -> conditioned(function, support));
            plans.put(function, plan);
        }
        return plan;
    }

    private List<Integer> byUnit(IntUnaryOperator count) {
        return IntStream.range(0, units).map(count).boxed().toList();
    }

    private record Pair(int first, int second, boolean inSeries) {}

    /** Two units are in series if the loss of either leaves the same function, and in parallel if either one up does. */
    private Optional<Pair> pair(int function) {
        for (boolean inSeries : List.of(true, false)) {
            Map<Integer, Integer> byRest = new HashMap<>();
            for (int unit : diagram.support(function)) {
                Integer first = byRest.putIfAbsent(diagram.fixed(function, unit, !inSeries), unit);
                if (first != null) {
                    return Optional.of(new Pair(first, unit, inSeries));
                }
            }
        }
        return Optional.empty();
    }

    /** The first of the pair stands for both from here on. */
    private Plan merged(int function, Pair pair) {
        int reduced = diagram.fixed(function, pair.second, pair.inSeries);
        Plan rest = plan(reduced);
        return new Plan(
                chances -> {
                    List<Expr> joined = new ArrayList<>(chances);
                    joined.set(pair.first, join(pair.inSeries, chances.get(pair.first), chances.get(pair.second)));
                    return tree(reduced, joined);
                },
                rest.length + rest.uses.get(pair.first) * joinLength(pair.inSeries),
                byUnit(unit -> rest.uses.get(unit == pair.second ? pair.first : unit)),
                byUnit(unit -> unit == pair.first || unit == pair.second
                        ? rest.depths.get(pair.first) + 1
                        : rest.depths.get(unit)));
    }

    /** Two parts in series share no minimal cut, and two in parallel no minimal path. */
    private Optional<Plan> split(int function, boolean inSeries) {
        List<Integer> outside = new ArrayList<>(diagram.support(function));
        List<Integer> inside = new ArrayList<>(List.of(outside.remove(0)));
        for (int next = 0; next < inside.size(); next++) {
            int unit = inside.get(next);
            outside.stream()
                    .filter(other -> meet(function, unit, other, inSeries))
                    .forEach(inside::add);
            outside.removeAll(inside);
        }
        if (outside.isEmpty()) {
            return Optional.empty();
        }
        int first = outside.stream().reduce(function, (rest, unit) -> diagram.fixed(rest, unit, inSeries));
        int second = inside.stream().reduce(function, (rest, unit) -> diagram.fixed(rest, unit, inSeries));
        return Optional.of(new Plan(
                chances -> join(inSeries, tree(first, chances), tree(second, chances)),
                plan(first).length + plan(second).length + joinLength(inSeries),
                byUnit(unit -> plan(first).uses.get(unit) + plan(second).uses.get(unit)),
                byUnit(unit -> below(plan(first), plan(second), unit))));
    }

    /** Whether some minimal cut holds both units, or else some minimal path. */
    private boolean meet(int function, int unit, int other, boolean inCut) {
        int one = diagram.fixed(function, unit, !inCut);
        int second = diagram.fixed(function, other, !inCut);
        return diagram.fixed(one, other, !inCut) != (inCut ? diagram.and(one, second) : diagram.or(one, second));
    }

    private Plan conditioned(int function, List<Integer> support) {
        Stream<Integer> pivots = support.stream();
        if (support.size() > SEARCHED) {
            Map<Integer, Integer> left = support.stream()
                    .collect(Collectors.toMap(
                            unit -> unit,
                            unit -> (1 << unitsLeft(diagram.fixed(function, unit, true)))
                                    + (1 << unitsLeft(diagram.fixed(function, unit, false)))));
            pivots = pivots.sorted(Comparator.comparing(left::get)).limit(support.size() <= TWO_TRIED ? 2 : 1);
        }
        Map<Integer, Plan> byPivot = new LinkedHashMap<>();
        pivots.forEach(unit -> byPivot.put(unit, given(function, unit)));
        // A reader looks for the cases of a shared unit, so that may cost a sixth more.
        return byPivot.entrySet().stream()
                .min(Comparator.comparingDouble((Map.Entry<Integer, Plan> tried) ->
                                tried.getValue().length * (shared.test(tried.getKey()) ? 6 : 7))
                        .thenComparing(tried -> Collections.max(tried.getValue().depths)))
                .orElseThrow()
                .getValue();
    }

    private int unitsLeft(int function) {
        return pair(function)
                .map(pair -> unitsLeft(diagram.fixed(function, pair.second, pair.inSeries)))
                .orElseGet(() -> diagram.support(function).size());
    }

    /** S·up + F·down. */
    private Plan given(int function, int pivot) {
        int up = diagram.fixed(function, pivot, true);
        int down = diagram.fixed(function, pivot, false);
        return new Plan(
                chances -> Chances.decision(chances.get(pivot), tree(up, chances), tree(down, chances)),
                plan(up).length + plan(down).length + 3,
                byUnit(unit -> unit == pivot
                        ? 2
                        : plan(up).uses.get(unit) + plan(down).uses.get(unit)),
                byUnit(unit -> unit == pivot ? 1 : below(plan(up), plan(down), unit)));
    }

    private static int below(Plan first, Plan second, int unit) {
        int depth = Math.max(first.depths.get(unit), second.depths.get(unit));
        return depth == 0 ? 0 : depth + 1;
    }

    private static Expr join(boolean inSeries, Expr first, Expr second) {
        return inSeries
                ? Chances.all(List.of(first, second))
                : Chances.not(Chances.all(List.of(Chances.not(first), Chances.not(second))));
    }

    private static double joinLength(boolean inSeries) {
        return inSeries ? 1 : 2;
    }
}
