package dev.safeform.numeric.lowering;

import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Trees;
import dev.safeform.precise.Constants;
import dev.safeform.precise.Kinks;
import dev.safeform.precise.PreciseFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The times at which a concrete tree is not smooth: late starts, sharp ends and other kinks of users' formulas. */
final class TreeKinks {
    /** Integrals find any further ones by refining. */
    static final int MOST = 100;

    private final Map<Expr, List<Double>> ofTrees = new HashMap<>();
    private final Map<Expr, List<Double>> ofFormulas = new HashMap<>();

    private final Map<Expr, Boolean> poles = new HashMap<>();

    List<Double> of(Expr tree) {
        List<Double> kinks = tree.hasTime() ? ofTrees.get(tree) : List.of();
        if (kinks == null) {
            kinks = distinct(rule(tree));
            ofTrees.put(tree, kinks);
        }
        return kinks;
    }

    /** Whether the density of any formula in the tree grows without bound at a kink. */
    boolean hasPole(Expr tree) {
        return Trees.nodes(tree, false).stream()
                .filter(node -> node.is(ChanceKind.CUSTOM) && node.hasTime())
                .map(node -> node.arg(Arg.FORMULA))
                .anyMatch(formula -> poles.computeIfAbsent(
                        formula,
                        same -> ofFormula(formula).stream()
                                .anyMatch(kink -> Kinks.isPole(new PreciseFunction(formula), kink))));
    }

    private List<Double> ofFormula(Expr formula) {
        return ofFormulas.computeIfAbsent(formula, same -> Kinks.of(new PreciseFunction(formula)));
    }

    private List<Double> rule(Expr tree) {
        return !tree.isChance()
                ? union(tree.args())
                : switch (tree.chanceKind()) {
                    case CUSTOM -> scaled(tree.at(), ofFormula(tree.arg(Arg.FORMULA)));
                    case CONVOLUTION -> scaled(tree.at(), sums(of(tree.arg(Arg.EARLIER)), of(tree.arg(Arg.LATER))));
                    case FIRST -> scaled(tree.at(), union(List.of(tree.arg(Arg.CURVE), tree.arg(Arg.OTHERS))));
                    case DECAY,
                            ERLANG,
                            GAMMA_TAIL,
                            NORMAL_TAIL,
                            NOT,
                            ALL,
                            COPIES,
                            AT_LEAST,
                            CONSECUTIVE,
                            DECISION,
                            MIXTURE,
                            RATIO,
                            DEGRADING,
                            SHORTENED_ROW,
                            STANDBY,
                            PHASES -> union(tree.args());
                };
    }

    private List<Double> union(List<Expr> trees) {
        List<Double> all = new ArrayList<>();
        for (Expr tree : trees) {
            all.addAll(of(tree));
        }
        return all;
    }

    private static List<Double> sums(List<Double> first, List<Double> second) {
        List<Double> sums = new ArrayList<>(first);
        sums.addAll(second);
        first.forEach(a -> second.forEach(b -> sums.add(a + b)));
        return sums;
    }

    /** The kinks of a function that is taken at a multiple of t. */
    private static List<Double> scaled(Expr at, List<Double> kinks) {
        double factor = Constants.of(at.with(Exprs.T, Exprs.ONE));
        return kinks.stream().map(kink -> kink / factor).toList();
    }

    private static List<Double> distinct(List<Double> kinks) {
        List<Double> kept = new ArrayList<>();
        for (double kink : new TreeSet<>(kinks)) {
            if (kept.size() < MOST
                    && Double.isFinite(kink)
                    && (kept.isEmpty() || kink > kept.get(kept.size() - 1) * (1 + 1e-14))) {
                kept.add(kink);
            }
        }
        return List.copyOf(kept);
    }
}
