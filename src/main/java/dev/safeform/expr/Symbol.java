package dev.safeform.expr;

import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A name in a formula.
 *
 * @param subscript printed after the name, such as the block of a safety function; may be empty
 * @param latex the user's own LaTeX for it; may be empty
 * @param formals the variables that its arguments stand for
 * @param body its value in terms of the formals, or null if it has none
 * @param serial tells apart variables that share a name
 */
public record Symbol(
        String name,
        String subscript,
        Role role,
        String latex,
        List<Expr> formals,
        @Nullable Expr body,
        int serial) {
    /** Where a name comes from. */
    public enum Role {
        /** Time, state, a formal argument or a summation index. */
        VARIABLE,
        /** A variable that runs over a family. Where it is a formal, it comes last and prints as a subscript. */
        INDEX,
        /** Declared with {@code param}. */
        PARAMETER,
        /** The safety function of a component. */
        COMPONENT,
        /** The same in a network or among shared units, where a formula keeps every name. */
        UNIT,
        /** The safety function of a block or a mode, or any other piece that has been given a name. */
        DEFINITION
    }

    /** The subscript of the safety function of a family of modes, whose index prints raised: S⁽ᵇ⁾. */
    public static final String IN_MODE = "(mode)";

    /** The symbols that a formula adds to a tree are numbered from here. */
    public static final int NOTATION_SERIALS = 1000;

    public static Expr variable(String name, int serial) {
        return new Symbol(name, "", Role.VARIABLE, "", List.of(), null, serial).call();
    }

    /** Indices print in the order of their serial numbers. */
    public static Expr index(String name, int serial) {
        return new Symbol(name, "", Role.INDEX, "", List.of(), null, serial).call();
    }

    public static Symbol parameter(String name, String latex, List<Expr> formals, @Nullable Expr body) {
        return new Symbol(name, "", Role.PARAMETER, latex, formals, body, 0);
    }

    public static Symbol definition(String name, String subscript, List<Expr> formals, @Nullable Expr body) {
        return new Symbol(name, subscript, Role.DEFINITION, "", formals, body, 0);
    }

    /** Names an expression as a function of the variables that it holds, and returns the call. */
    public static Expr define(String name, String subscript, Role role, Expr body) {
        return new Symbol(name, subscript, role, "", Trees.freeVariables(body), body, 0).call();
    }

    /** The safety function of a component or a block, under its name. */
    public static Expr safety(String label, boolean isComponent, Expr survival) {
        return survival.isZero() || survival.isOne()
                ? survival
                : define("S", label, isComponent ? Role.COMPONENT : Role.DEFINITION, survival);
    }

    public Symbol withBody(Expr newBody) {
        return new Symbol(name, subscript, role, latex, formals, newBody, serial);
    }

    /** Whether this names a piece of a formula, as opposed to a variable or a parameter. */
    public boolean isPiece() {
        return role == Role.COMPONENT || role == Role.UNIT || role == Role.DEFINITION;
    }

    /** Whether this is the rᵢ of a sum over patterns of 0 and 1. */
    public boolean isPattern() {
        return role == Role.PARAMETER && serial > NOTATION_SERIALS;
    }

    public boolean isVariable() {
        return role == Role.VARIABLE || role == Role.INDEX;
    }

    /** How many of the formals are not indices. */
    public int plainFormals() {
        return (int) formals.stream().filter(formal -> !formal.isIndex()).count();
    }

    public boolean isIndexed() {
        return plainFormals() < formals.size();
    }

    /** This symbol with its own formals as arguments. */
    public Expr call() {
        return call(formals);
    }

    public Expr call(List<Expr> arguments) {
        return Expr.intern(ValueKind.SYMBOL, arguments, this);
    }

    /** The body, with these arguments in place of the formals. */
    public Expr apply(List<Expr> arguments) {
        Map<Expr, Expr> values = new HashMap<>();
        for (int i = 0; i < formals.size(); i++) {
            values.put(formals.get(i), arguments.get(i));
        }
        try {
            return Trees.substitute(Objects.requireNonNull(body), values);
        } catch (Refusal fault) {
            if (role != Role.PARAMETER || !isIndexed()) {
                throw fault;
            }
            Message first = fault.messages().get(0);
            String entry = arguments.subList(plainFormals(), formals.size()).stream()
                    .map(Expr::toString)
                    .collect(Collectors.joining(", ", name + "[", "]"));
            throw new Refusal("`" + entry + "` has no value: " + first.text(), first.mend());
        }
    }
}
