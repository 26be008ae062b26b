package dev.safeform.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Replaces free variables. A bound variable is left alone, and is renamed where it would capture one that comes in. */
final class Substitution extends Rewriter {
    /** Serial numbers are given out from 1 up, so one that is this much larger is no one else's. */
    private static final int RENAMED = 1_000_000;

    private final Map<Expr, Expr> values;
    private final Map<Map<Expr, Expr>, Substitution> scopes = new HashMap<>();

    Substitution(Map<Expr, Expr> values) {
        this.values = values;
    }

    @Override
    protected Expr rewrite(Expr node) {
        Expr value = values.get(node);
        if (value != null) {
            return value;
        }
        boolean onlyTime = values.size() == 1 && values.containsKey(Exprs.T);
        if (values.isEmpty() || !node.hasSymbols() || (onlyTime && !node.hasTime())) {
            return node;
        }
        List<Expr> bound = Binders.variables(node);
        if (bound.isEmpty()) {
            return Trees.mapArgs(node, this);
        }
        if (IndexRange.bindsIndex(node)) {
            IndexRange range = new IndexRange(bound.get(0), apply(node.arg(Arg.FROM)), apply(node.arg(Arg.TO)));
            // What stands in an empty range need have no value, as 1/(i − 1) for j in 1..i − 1.
            if (range.length().isZero()) {
                return range.emptied(node.kind());
            }
        }
        Substitution inside = inside(node, bound);
        List<Expr> args = new ArrayList<>();
        for (Expr arg : node.args()) {
            args.add((Binders.reach(node, args.size()) ? inside : this).apply(arg));
        }
        return Trees.rebuild(node, args);
    }

    /** What holds within the scope of a node's own variables. */
    private Substitution inside(Expr node, List<Expr> bound) {
        Map<Expr, Expr> inner = new HashMap<>(values);
        bound.forEach(inner::remove);
        Set<Expr> incoming = new HashSet<>();
        inner.values().forEach(value -> incoming.addAll(Trees.freeVariables(value)));
        for (Expr variable : bound) {
            // A function of its own time holds no other time, so nothing that is put into it brings t along.
            if (!variable.equals(Exprs.T) && incoming.contains(variable)) {
                Expr fresh = variable;
                while (incoming.contains(fresh) || Trees.contains(node, fresh)) {
                    Symbol old = fresh.symbol();
                    fresh = new Symbol(old.name(), "", old.role(), "", List.of(), null, old.serial() + RENAMED).call();
                }
                inner.put(variable, fresh);
            }
        }
        return inner.equals(values) ? this : scopes.computeIfAbsent(inner, Substitution::new);
    }
}
