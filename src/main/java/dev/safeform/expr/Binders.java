package dev.safeform.expr;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which nodes bind which variables, and where. */
public final class Binders {
    private Binders() {}

    /** The variables that a node binds. */
    public static List<Expr> variables(Expr node) {
        List<Expr> bound = new ArrayList<>();
        Signature signature = node.kind().signature();
        for (int i = 0; i < signature.fixed().size() + signature.repeated().size(); i++) {
            if (signature.at(i).scope == Arg.Scope.OWN_TIME) {
                return List.of(Exprs.T);
            }
            if (signature.at(i).scope == Arg.Scope.BINDER) {
                bound.add(node.arg(i));
            }
        }
        return bound;
    }

    /** Whether they are bound in the argument at this position. The limits of a range lie outside. */
    static boolean reach(Expr node, int position) {
        return node.nameAt(position).scope != Arg.Scope.OUTSIDE;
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
