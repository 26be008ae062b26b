package dev.safeform.formula;

import dev.safeform.diagnostic.Limit;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Decides what stands under "where": what is used twice gets a name, and a component used once does not. */
final class Pieces extends DeepRewriter {
    /** A repeated expression of fewer nodes reads better in place. */
    private static final int WORTH_A_NAME = 16;
    /** A formula with one block stays on one line up to this many nodes. */
    private static final int ONE_LINE = 60;

    private static final int SHORT_CASES = 8;

    private final Map<Expr, Expr> cases = new HashMap<>();
    private final Map<Object, Integer> uses = new HashMap<>();
    private final Set<Symbol> differentiated = new HashSet<>();
    private final boolean single;
    private int named;

    private Pieces(Expr root) {
        Set<Expr> nodes = Trees.nodes(root, Symbol::isPiece);
        for (Expr node : nodes) {
            (node.is(ValueKind.SELECT) ? node.args().stream().distinct() : node.args().stream()).forEach(this::count);
            if (node.is(NotationKind.DERIVATIVE)) {
                differentiated.add(node.operand().symbol());
            }
        }
        List<Expr> bodies = nodes.stream()
                .filter(Pieces::isDefined)
                .map(Expr::symbol)
                .distinct()
                .map(symbol -> Objects.requireNonNull(symbol.body()))
                .toList();
        bodies.forEach(this::count);
        Limit.PRINTED_DEFINITIONS.check(
                bodies.size() + nodes.size() / 20, "`export` writes code for a system of any size");
        boolean quotient = nodes.stream()
                .anyMatch(node -> isDefined(node)
                        && node.symbol().name().equals("f")
                        && node.symbol().subscript().isEmpty());
        single = !quotient
                && bodies.stream().filter(body -> body.hasTime()).count() <= 2
                && Stream.concat(bodies.stream(), Stream.of(root))
                                .mapToInt(body -> Trees.size(body, ONE_LINE))
                                .sum()
                        < ONE_LINE;
    }

    static Expr arrange(Expr formula) {
        Expr root = unwrapped(formula);
        return new Pieces(root).apply(root);
    }

    /** The definition of a formula that is nothing but a name. */
    static Expr unwrapped(Expr formula) {
        boolean name = isDefined(formula)
                && formula.symbol().serial() == 0
                && formula.args().equals(formula.symbol().formals());
        return name ? unwrapped(Objects.requireNonNull(formula.symbol().body())) : formula;
    }

    static boolean isDefined(Expr node) {
        return node.is(ValueKind.SYMBOL)
                && node.symbol().isPiece()
                && node.symbol().body() != null;
    }

    private void count(Expr node) {
        uses.merge(isDefined(node) ? node.symbol() : node, 1, Integer::sum);
    }

    @Override
    protected Expr rewrite(Expr node) {
        if (isDefined(node)) {
            return call(node);
        }
        Expr mapped = keepingOrder(node);
        boolean repeated = uses.getOrDefault(node, 0) > 1
                && !isCases(node)
                && !node.is(NotationKind.EACH)
                && !Trees.hasFreePattern(node)
                && Trees.size(mapped, WORTH_A_NAME) == WORTH_A_NAME;
        return repeated ? Symbol.define("A", Integer.toString(++named), Symbol.Role.DEFINITION, mapped) : mapped;
    }

    /** Cases by time read better on a line of their own, unless they are as short as a step. */
    private Expr apart(Expr part) {
        boolean apart = part.is(NotationKind.CASES) && Trees.size(part, SHORT_CASES) == SHORT_CASES;
        return apart
                ? cases.computeIfAbsent(
                        part, same -> Symbol.define("A", Integer.toString(++named), Symbol.Role.DEFINITION, part))
                : part;
    }

    private Expr keepingOrder(Expr node) {
        List<Expr> args = node.args().stream().map(this).map(this::apart).toList();
        return node.is(ValueKind.ADD)
                ? Expr.raw(
                        ValueKind.ADD,
                        args.stream()
                                .flatMap(arg -> Exprs.parts(ValueKind.ADD, arg).stream())
                                .toList())
                : Trees.rebuild(node, args);
    }

    private Expr call(Expr node) {
        Symbol symbol = node.symbol();
        Expr body = Objects.requireNonNull(symbol.body());
        List<Expr> args = node.args().stream().map(this).toList();
        if (differentiated.contains(symbol)) {
            return symbol.withBody(isDefined(body) ? call(body) : keepingOrder(body))
                    .call(args);
        }
        Symbol arranged = symbol.withBody(apply(body));
        Expr own = Objects.requireNonNull(arranged.body());
        boolean alias = own.is(ValueKind.SYMBOL)
                && (symbol.role() == Symbol.Role.COMPONENT
                        || !isDefined(own)
                        || own.symbol().role() == Symbol.Role.COMPONENT
                        || own.symbol().name().equals("A"));
        if (alias
                && symbol.role() == Symbol.Role.DEFINITION
                && isDefined(own)
                && own.args().equals(own.symbol().formals())
                && own.symbol().formals().equals(symbol.formals())
                && uses.getOrDefault(isDefined(body) ? body.symbol() : body, 0) == 1) {
            return symbol.withBody(Objects.requireNonNull(own.symbol().body())).call(args);
        }
        boolean once = uses.getOrDefault(symbol, 0) <= 1 && !isCases(own);
        boolean inlined = (alias && !isDefined(own))
                || (once
                        && (symbol.role() == Symbol.Role.COMPONENT
                                || (single && symbol.name().equals("S") && symbol.role() != Symbol.Role.UNIT)));
        return inlined ? arranged.apply(args) : arranged.call(args);
    }

    private static boolean isCases(Expr node) {
        return node.is(ValueKind.SELECT) || node.is(NotationKind.RANGES) || node.is(NotationKind.CASES);
    }
}
