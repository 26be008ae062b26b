package dev.safeform.formula;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a name to each list of values that was written in place, so that a formula can hold for every u. */
final class Lists extends DeepRewriter {
    private static final Map<Arg, String> LETTERS = Map.ofEntries(
            Map.entry(Arg.HAZARD, "lambda"),
            Map.entry(Arg.SCALED_TIME, "lambda"),
            Map.entry(Arg.STAGES, "alpha"),
            Map.entry(Arg.SHAPE, "alpha"),
            Map.entry(Arg.SCORE, "mu"),
            Map.entry(Arg.EXPONENT, "beta"),
            Map.entry(Arg.COUNT, "n"),
            Map.entry(Arg.THRESHOLD, "n"),
            Map.entry(Arg.SWITCH, "p"),
            Map.entry(Arg.WEIGHT, "p"),
            Map.entry(Arg.Q, "q"),
            Map.entry(Arg.FORMULA, "c"),
            Map.entry(Arg.FROM, "a"),
            Map.entry(Arg.TO, "b"),
            Map.entry(Arg.DELAY, "x"),
            Map.entry(Arg.AGE, "a"));

    private final Map<List<Object>, Symbol> named;
    private final Map<String, Integer> counts;

    /** Each component has a pass of its own, since equal lists are one node but get a name for each owner. */
    private final Map<String, Lists> passes;

    private final String owner;
    private String letter = "c";

    private Lists(
            String owner, Map<List<Object>, Symbol> named, Map<String, Integer> counts, Map<String, Lists> passes) {
        this.owner = owner;
        this.named = named;
        this.counts = counts;
        this.passes = passes;
    }

    static Expr name(Expr tree) {
        return new Lists("", new HashMap<>(), new HashMap<>(), new HashMap<>()).apply(tree);
    }

    private Expr piece(Expr call, Expr body) {
        Symbol symbol = call.symbol();
        boolean owns =
                symbol.role() != Symbol.Role.DEFINITION && !symbol.subscript().contains("(");
        Lists inside =
                passes.computeIfAbsent(owns ? symbol.subscript() : "", name -> new Lists(name, named, counts, passes));
        // Only local sharing takes a piece at another time, t/q.
        letter = "q";
        List<Expr> args = call.args().stream().map(this).toList();
        return symbol.withBody(inside.apply(body)).call(args);
    }

    @Override
    protected Expr rewrite(Expr node) {

        String outerLetter = letter;
        try {
            if (isList(node)) {
                return call(node);
            }
            if (node.is(ValueKind.SYMBOL)
                    && node.symbol().isPiece()
                    && node.symbol().body() != null) {
                return piece(node, node.symbol().body());
            }
            if (node.is(ValueKind.SYMBOL) || node.is(ValueKind.SELECT)) {
                return descend(node);
            }
            List<Expr> args = new ArrayList<>();
            for (Expr arg : node.args()) {
                letter = letter(node, args.size(), outerLetter);
                args.add(apply(arg));
            }
            return Trees.rebuild(node, args);
        } finally {

            letter = outerLetter;
        }
    }

    /** Whether the node is a list of plain values by state. */
    static boolean isList(Expr node) {
        return node.is(ValueKind.SELECT)
                && !node.hasTime()
                && Trees.freeVariables(node).equals(List.of(U))
                && node.args().stream().noneMatch(Lists::holdsChance);
    }

    private static boolean holdsChance(Expr entry) {
        return Trees.nodes(entry, false).stream()
                .anyMatch(node -> node.is(ChanceKind.CUSTOM)
                        || (node.is(ValueKind.SYMBOL) && node.symbol().isPiece()));
    }

    /** The customary letter for a value in this place. */
    private static String letter(Expr parent, int position, String outer) {
        Arg name = parent.nameAt(position);
        if (name == Arg.BASE && parent.exponent().equals(number(-1))) {
            return outer.equals("mu") ? "sigma" : outer.equals("lambda") ? "eta" : outer;
        }
        return LETTERS.getOrDefault(name, outer);
    }

    /** The same list at u and at u + 1 is one name. */
    private Expr call(Expr list) {
        Expr shift = list.index().minus(U);
        if (!shift.isNumber()) {
            return list;
        }
        Expr own = list.with(U, U.minus(shift));
        Symbol symbol = named.get(List.of(owner, own));
        if (symbol == null) {
            boolean first = !owner.isEmpty() && counts.merge(letter + " " + owner, 1, Integer::sum) == 1;
            String subscript =
                    first ? owner : counts.merge(letter, 1, Integer::sum).toString();
            symbol = new Symbol(letter, subscript, Symbol.Role.PARAMETER, "", List.of(U), own, 0);
            named.put(List.of(owner, own), symbol);
        }
        return symbol.call(List.of(list.index()));
    }
}
