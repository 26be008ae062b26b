package dev.safeform.formula;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Kind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a name to each list of values that was written in place, so that a formula can hold for every u. */
final class Lists extends DeepRewriter {
    private final Map<Expr, Symbol> named = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private String owner = "";
    private String letter = "c";

    private Lists() {}

    static Expr name(Expr tree) {
        return new Lists().apply(tree);
    }

    @Override
    protected Expr rewrite(Expr node) {
        String outerOwner = owner;
        String outerLetter = letter;
        try {
            if (isList(node)) {
                return call(node);
            }
            if (node.is(Kind.SYMBOL) && node.symbol().isPiece()) {
                owner = node.symbol().role() == Symbol.Role.COMPONENT
                                && !node.symbol().subscript().contains("(")
                        ? node.symbol().subscript()
                        : "";
            }
            if (node.is(Kind.SYMBOL) && node.symbol().isPiece()) {
                // Only local sharing takes a piece at another time, t/q.
                letter = "q";
                node.args().forEach(this::apply);
                letter = outerLetter;
            }
            if (node.is(Kind.SYMBOL) || node.is(Kind.SELECT)) {
                return descend(node);
            }
            List<Expr> args = new ArrayList<>();
            for (Expr arg : node.args()) {
                letter = letter(node, args.size(), outerLetter);
                args.add(apply(arg));
            }
            return Trees.rebuild(node, args);
        } finally {
            owner = outerOwner;
            letter = outerLetter;
        }
    }

    /** Whether the node is a list of plain values by state. */
    static boolean isList(Expr node) {
        return node.is(Kind.SELECT)
                && !node.hasTime()
                && Trees.freeVariables(node).equals(List.of(U))
                && node.args().stream().noneMatch(Lists::holdsChance);
    }

    private static boolean holdsChance(Expr entry) {
        return Trees.nodes(entry, false).stream()
                .anyMatch(node -> node.is(Kind.CUSTOM)
                        || (node.is(Kind.SYMBOL) && node.symbol().isPiece()));
    }

    /** The customary letter for a value in this place. */
    private static String letter(Expr parent, int position, String outer) {
        return switch (parent.kind()) {
            case DECAY -> "lambda";
            case ERLANG, GAMMA_TAIL -> position == 0 ? "alpha" : "lambda";
            case NORMAL_TAIL -> "mu";
            case POW ->
                position == 1
                        ? "beta"
                        : !parent.arg(1).equals(number(-1))
                                ? outer
                                : outer.equals("mu") ? "sigma" : outer.equals("lambda") ? "eta" : outer;
            case COPIES, AT_LEAST, CONSECUTIVE -> "n";
            case STANDBY -> position == 1 ? "p" : "n";
            case SHORTENED_ROW -> "q";
            case CUSTOM -> "c";
            default -> outer;
        };
    }

    /** The same list at u and at u + 1 is one name. */
    private Expr call(Expr list) {
        Expr shift = list.arg(0).minus(U);
        if (!shift.isNumber()) {
            return list;
        }
        Expr own = list.with(U, U.minus(shift));
        Symbol symbol = named.get(own);
        if (symbol == null) {
            boolean first = !owner.isEmpty() && counts.merge(letter + " " + owner, 1, Integer::sum) == 1;
            String subscript =
                    first ? owner : counts.merge(letter, 1, Integer::sum).toString();
            symbol = new Symbol(letter, subscript, Symbol.Role.PARAMETER, "", List.of(U), own, 0);
            named.put(own, symbol);
        }
        return symbol.call(List.of(list.arg(0)));
    }
}
