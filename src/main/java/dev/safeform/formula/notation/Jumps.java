package dev.safeform.formula.notation;

import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.stream.Stream;

/** Whether a safety function may jump, as far as its tree shows. Its derivative then misses that part of its fall. */
public final class Jumps {
    private Jumps() {}

    /** Whether S(0) may be below 1. */
    public static boolean atStart(Expr chance) {
        return chance.isNumber()
                || Trees.nodes(chance, true).stream()
                        .anyMatch(node -> node.is(ChanceKind.CUSTOM)
                                || (node.is(ChanceKind.NORMAL_TAIL) && !holdsTimeIn(node, ValueKind.LOG))
                                || (node.is(ChanceKind.MIXTURE)
                                        && node.terms().stream()
                                                .anyMatch(part -> part.chance().isNumber()))
                                || (node.is(ChanceKind.ALL)
                                        && node.args().stream().anyMatch(Expr::isNumber)));
    }

    /** Whether it may jump at a positive time. */
    public static boolean later(Expr chance) {
        return Trees.nodes(chance, true).stream()
                .anyMatch(node -> node.is(ChanceKind.DELAYED)
                        ? atStart(node.arg(Arg.CURVE))
                        : node.is(ChanceKind.CUSTOM)
                                && Stream.of(ValueKind.FLOOR, ValueKind.CEIL, ValueKind.MOD)
                                        .anyMatch(kind -> holdsTimeIn(node.arg(Arg.FORMULA), kind)));
    }

    private static boolean holdsTimeIn(Expr tree, ValueKind kind) {
        return Trees.nodes(tree, true).stream().anyMatch(node -> node.is(kind) && node.hasTime());
    }
}
