package dev.safeform.model;

import dev.safeform.diagnostic.Message;
import dev.safeform.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The formal arguments in force, and what kind of value is being read.
 *
 * @param shortLists where to note a list with z − 1 entries, which only q may have; null where it is an error at once
 */
record Scope(
        Map<String, Expr> formals, boolean inQ, @Nullable List<Message> shortLists) {
    static final Scope TOP = of(Map.of());

    static Scope of(Map<String, Expr> formals) {
        return new Scope(formals, false, null);
    }

    Scope forQ() {
        return new Scope(formals, true, new ArrayList<>());
    }
}
