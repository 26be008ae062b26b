package dev.safeform.expr;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which nodes bind which variables, and where. Substitution, naming and printing all go by this one table. */
public final class Binders {
    private Binders() {}

    /** The variables that a node binds. */
    public static List<Expr> variables(Expr node) {
        return switch (node.kind()) {
            case SUM, PRODUCT, INTEGRAL, COEFFICIENT -> node.args().subList(0, 1);
            case SHORTENED_ROW -> node.args().subList(0, 4);
            default -> node.kind().bindsTimeAt(1) ? List.of(Exprs.T) : List.of();
        };
    }

    /** Whether they are bound in the argument at this position. The limits of a range lie outside. */
    static boolean reach(Expr node, int position) {
        return switch (node.kind()) {
            case SUM, PRODUCT, INTEGRAL -> position == 0 || position == 3;
            case COEFFICIENT -> position != 1;
            case SHORTENED_ROW -> position < 4 || position == 5 || (position > 8 && position % 2 == 1);
            default -> node.kind().bindsTimeAt(position);
        };
    }

    /** The variables that nothing in the node binds, as they appear. */
    static Set<Expr> free(Expr node, Map<Expr, Set<Expr>> known) {
        if (!node.hasSymbols() || node.isVariable()) {
            return node.isVariable() ? Set.of(node) : Set.of();
        }
        Set<Expr> free = known.get(node);
        if (free == null) {
            free = new LinkedHashSet<>();
            for (int i = 0; i < node.args().size(); i++) {
                List<Expr> bound = reach(node, i) ? variables(node) : List.of();
                free(node.arg(i), known).stream()
                        .filter(variable -> !bound.contains(variable))
                        .forEach(free::add);
            }
            known.put(node, free);
        }
        return free;
    }
}
