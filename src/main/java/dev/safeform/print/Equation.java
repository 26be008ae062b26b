package dev.safeform.print;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.ValueKind;
import java.util.List;

/** One result. Its left side is a name, unless the equation is one to be solved. */
public record Equation(Expr left, Expr right, boolean approximate) {
    public Equation(Expr left, Expr right) {
        this(left, right, false);
    }

    public Equation with(Expr otherLeft, Expr otherRight) {
        return new Equation(otherLeft, otherRight, approximate);
    }

    public static Equation of(String name, List<Expr> arguments, Expr right) {
        return new Equation(Symbol.definition(name, "", arguments, null).call(), right);
    }

    /** Whether the left side is a defined function of the unknown. */
    public boolean isImplicit() {
        return left.is(ValueKind.SYMBOL) && left.symbol().body() != null;
    }
}
