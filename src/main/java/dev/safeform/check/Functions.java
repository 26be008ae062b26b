package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.abs;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.extreme;
import static dev.safeform.expr.Exprs.log;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.select;
import static dev.safeform.expr.Exprs.sqrt;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.ValueKind;
import dev.safeform.rule.LocalSharingRule;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads calls of the built-in functions. */
record Functions(Context context, Values values) {
    Expr function(String word, Node.Call call, Scope scope) {
        boolean many = !List.of("exp", "log", "sqrt", "abs").contains(word);
        Arguments arguments = Arguments.ofBuiltIn(call, many ? List.of() : List.of("x"), many ? 0 : 1, many);
        List<Node> nodes = many ? arguments.rest() : List.of(arguments.required("x"));
        if (nodes.isEmpty()) {
            throw new Refusal(
                    call.span(), "`" + word + "` needs at least one argument", "put its values in the brackets");
        }
        if (word.equals("matrix")) {
            return Expr.raw(
                    ValueKind.SELECT,
                    Stream.concat(
                                    Stream.of(LocalSharingRule.DEGRADED),
                                    nodes.stream().map(row -> row(row, nodes.size(), scope)))
                            .toList());
        }
        List<Expr> a = new ArrayList<>(values.each(nodes, scope));
        return switch (word) {
            case "exp" -> exp(a.get(0));
            case "log" -> log(a.get(0));
            case "sqrt" -> sqrt(a.get(0));
            case "abs" -> abs(a.get(0));
            case "min", "max" -> extreme(word.equals("min") ? ValueKind.MIN : ValueKind.MAX, a);
            default -> {
                a.add(ONE);
                yield select(extreme(ValueKind.MIN, List.of(LocalSharingRule.DISTANCE, number(a.size()))), a);
            }
        };
    }

    Expr rounding(String word, Node.Call call, Scope scope) {
        List<String> names = word.equals("mod") ? List.of("x", "divisor") : List.of("x");
        Arguments arguments = Arguments.ofBuiltIn(call, names, names.size(), false);
        List<Expr> a = values.each(names.stream().map(arguments::required).toList(), scope);
        return word.equals("mod")
                ? Exprs.mod(a.get(0), a.get(1))
                : word.equals("ceil") ? Exprs.ceil(a.get(0)) : Exprs.floor(a.get(0));
    }

    Expr counting(String word, Node.Call call, Scope scope) {
        List<String> names = word.equals("binomial") ? List.of("n", "k") : List.of("x");
        Arguments arguments = Arguments.ofBuiltIn(call, names, names.size(), false);
        List<Expr> a = values.each(names.stream().map(arguments::required).toList(), scope);
        return word.equals("binomial")
                ? Expr.raw(NotationKind.BINOMIAL, a)
                : word.equals("gamma") ? Exprs.gamma(a.get(0)) : Exprs.factorial(a.get(0));
    }

    private Expr row(Node node, int size, Scope scope) {
        if (!(node instanceof Node.Listing row) || row.entries().size() != size) {
            throw new Refusal(
                    node.span(),
                    "a matrix must be square: each row here must be a list of length " + size,
                    "it has one row and one column for each member");
        }
        return select(LocalSharingRule.AFFECTED, values.each(row.entries(), scope));
    }

    Expr column(Node.Call call, Scope scope) {
        Columns.Column column = values.columns().column(call);
        if (scope.listIndices().isEmpty() && column.entries().size() != context.best() && !scope.inQ()) {
            throw new Refusal(
                    call.span(),
                    "a column is a list, and needs an index to run over",
                    "give it to a parameter, like `param rate[i] = column(…)`");
        }
        return values.columns().noted(values.list(call.span(), column.entries(), scope), column);
    }

    Expr overFamilies(NotationKind kind, Node.Call call, Scope scope) {
        List<Node> nodes = Arguments.ofBuiltIn(call, List.of(), 0, true).rest();
        if (nodes.isEmpty()) {
            throw new Refusal(
                    call.span(),
                    "`" + call.callee().text() + "` needs its terms",
                    "write it like `sum(x[i] for i in 1..n)`");
        }
        List<Expr> parts = context.messages().each(nodes, Node::span, node -> {
            if (!(node instanceof Node.Each each)) {
                return values.read(node, scope);
            }
            Arguments.indices(each.loops().stream().map(Node.Loop::index).toList());
            return over(kind, each.body(), each.loops(), scope);
        });
        return kind == NotationKind.SUM ? sum(parts) : product(parts);
    }

    private Expr over(NotationKind kind, Node body, List<Node.Loop> loops, Scope scope) {
        if (loops.isEmpty()) {
            return values.read(body, scope);
        }
        Node.Loop loop = loops.get(0);
        IndexRange range = new IndexRange(
                context.index(loop.index()),
                values.index(loop.from(), scope, "the end of a range"),
                values.index(loop.to(), scope, "the end of a range"));
        return range.length().isZero() && scope.hasIndices()
                ? range.emptied(kind)
                : range.over(
                        kind,
                        over(
                                kind,
                                body,
                                loops.subList(1, loops.size()),
                                scope.withIndex(loop.index().text(), range.index())));
    }
}
