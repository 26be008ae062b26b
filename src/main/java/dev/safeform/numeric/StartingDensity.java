package dev.safeform.numeric;

import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The density at t = 0 of a system that may be down from the start, where its program loses it: the slope of a row or a vote is
 * taken by log t, which underflows, and a decision on a member with a pole subtracts two infinite terms.
 */
final class StartingDensity {
    private StartingDensity() {}

    static boolean isNeeded(Expr tree) {
        List<Expr> pivots = PreciseGates.pivots(tree);
        Set<Expr> seen = new HashSet<>();
        boolean subtractsPoles = !pivots.isEmpty()
                && new Curve(tree).distribution(0) > 0
                && pivots.stream().anyMatch(pivot -> hasPole(pivot, seen));
        return subtractsPoles
                || Trees.nodes(tree, false).stream()
                        .filter(node ->
                                (node.is(ChanceKind.CONSECUTIVE) || node.is(ChanceKind.AT_LEAST)) && node.hasTime())
                        .anyMatch(group -> new Curve(group).distribution(0) > 0);
    }

    /** From the members' own limits, or else from two tiny times. A faint pole may not show at those, so any pole makes a finite value NaN. */
    static double of(Expr tree) {
        double exact = Chances.isGate(tree) ? new PreciseGates(tree).density(0) : Double.NaN;
        if (!Double.isNaN(exact)) {
            return exact;
        }
        Curve curve = new Curve(tree);
        double near = curve.at(Quantity.DENSITY, 0x1p-300);
        double nearer = curve.at(Quantity.DENSITY, 0x1p-600);
        if (nearer > 2 * near) {
            return Double.POSITIVE_INFINITY;
        }
        boolean pole = Chances.isGate(tree) && hasPole(tree, new HashSet<>());
        return pole
                ? Double.NaN
                : Math.abs(near - nearer) <= 1e-12 * near ? nearer : nearer < near / 2 ? 0 : Double.NaN;
    }

    private static boolean hasPole(Expr node, Set<Expr> seen) {
        if (!node.hasTime() || !seen.add(node)) {
            return false;
        }
        return Chances.isGate(node)
                ? node.args().stream().anyMatch(arg -> hasPole(arg, seen))
                : !Double.isFinite(new Curve(node).at(Quantity.DENSITY, 0));
    }
}
