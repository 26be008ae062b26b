package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.FamilyWriter;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Fixes the state, puts in chosen parameters and writes out families, while named pieces stay named. */
public final class Specialiser extends DeepRewriter {
    private final Predicate<Symbol> inlined;
    private final @Nullable FamilyWriter families;
    private final Map<Symbol, Boolean> positional = new HashMap<>();

    private Specialiser(Predicate<Symbol> inlined, @Nullable UnaryOperator<Expr> bounds, long longest) {
        this.inlined = inlined;
        this.families = bounds == null ? null : new FamilyWriter(this, bounds, longest);
    }

    /** It puts in all values or none. Parameters that hold a matrix or a list by distance always go in. */
    public static Specialiser of(boolean values) {
        return new Specialiser(symbol -> values, null, 0);
    }

    /** It puts in all values, and so writes out the families and sums up to this length. */
    public static Specialiser writingOut(long longest) {
        return new Specialiser(symbol -> true, Inliner.writingOut(symbol -> true), longest);
    }

    /** The tree in a state, or in any if that is 0. */
    public Expr inState(Expr tree, int state) {
        return apply(state == 0 ? tree : tree.with(U, number(state)));
    }

    /** The tree with these parameters put in. */
    public static Expr with(Expr tree, Set<Symbol> parameters) {
        return new Specialiser(parameters::contains, null, 0).apply(tree);
    }

    /**
     * The tree with every family written out that has a size in state u.
     *
     * @param sizes receives the parameters on which those sizes rest
     */
    public static Expr writtenOut(Expr tree, int u, Set<Symbol> sizes) {
        return new Specialiser(symbol -> false, bound -> States.valued(bound, u, sizes), Long.MAX_VALUE).apply(tree);
    }

    private boolean isPositional(Symbol parameter) {
        return positional.computeIfAbsent(
                parameter,
                key -> Trees.nodes(parameter.call(), true).stream()
                        .anyMatch(node -> node.is(ValueKind.SELECT)
                                && !node.index().isIndex()
                                && !Trees.contains(node.index(), U)));
    }

    @Override
    protected Expr rewrite(Expr node) {
        Optional<Expr> written = families == null ? Optional.empty() : families.of(node);
        if (written.isPresent()) {
            return written.get();
        }
        Symbol symbol = node.is(ValueKind.SYMBOL) ? node.symbol() : null;
        Expr body = symbol == null ? null : symbol.body();
        if (symbol == null || body == null) {
            return Trees.mapArgs(node, this);
        }
        List<Expr> args = node.args().stream().map(this).toList();
        if (symbol.isPiece()) {
            return piece(symbol, body, args);
        }
        Expr call = symbol.call(args);
        return isPositional(symbol) || (inlined.test(symbol) && !Inliner.awaitsIndex(call))
                ? apply(symbol.apply(args))
                : call;
    }

    /** A piece taken in one state becomes a definition of its own, such as S(t,2), and so does one member of a family. */
    private Expr piece(Symbol symbol, Expr body, List<Expr> args) {
        List<Expr> formals = new ArrayList<>();
        List<Expr> passed = new ArrayList<>();
        List<String> member = new ArrayList<>();
        Map<Expr, Expr> fixed = new HashMap<>();
        for (int i = 0; i < args.size(); i++) {
            Expr formal = symbol.formals().get(i);
            Expr arg = args.get(i);
            boolean fixes = arg.isNumber() && (formal.equals(U) || (formal.isIndex() && families != null));
            if (fixes) {
                fixed.put(formal, arg);
            }
            if (fixes && formal.isIndex()) {
                member.add(arg.toString());
            } else {
                formals.add(fixes ? arg : formal);
                passed.add(arg);
            }
        }
        String stem = symbol.subscript().equals(Symbol.IN_MODE) ? "" : symbol.subscript();
        String subscript = member.isEmpty() ? symbol.subscript() : stem + "[" + String.join(",", member) + "]";
        Expr own = apply(Trees.substitute(body, fixed));
        return own.isNumber()
                ? own
                : new Symbol(symbol.name(), subscript, symbol.role(), "", List.copyOf(formals), own, 0).call(passed);
    }
}
