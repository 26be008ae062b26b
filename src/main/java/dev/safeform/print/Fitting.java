package dev.safeform.print;

import static dev.safeform.expr.Exprs.parts;
import static dev.safeform.expr.Exprs.product;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Rational;
import dev.safeform.expr.Rewriter;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Names the parts of a formula that are too wide for a line, so that every line can break at an outer operator. */
final class Fitting {
    /** Naming anything narrower would gain nothing. */
    private static final double NARROW = 60;

    private final BoxLayout layout;
    private final Numbers numbers;
    private final double room;
    private final Map<Expr, Expr> named = new HashMap<>();
    private final Map<Symbol, Symbol> fitted = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final Rewriter definitions = new Rewriter() {
        @Override
        protected Expr rewrite(Expr node) {
            List<Expr> args = node.args().stream().map(this).toList();
            if (!node.is(ValueKind.SYMBOL)) {
                return args.isEmpty() ? node : Expr.raw(node.kind(), args);
            }
            return definition(node.symbol()).call(args);
        }
    };

    private Fitting(Sheet sheet, double room) {
        this.layout = new BoxLayout(new Names(sheet), sheet.numbers(), false);
        this.numbers = sheet.numbers();
        this.room = room;
    }

    static Sheet fit(Sheet sheet, double room) {
        Fitting fitting = new Fitting(sheet, room);
        return sheet.with(sheet.results().stream()
                .map(result -> result.with(
                        fitting.definitions.apply(result.left()),
                        fitting.definitions.apply(fitting.formula(result.right()))))
                .toList());
    }

    private Symbol definition(Symbol symbol) {
        Symbol done = fitted.get(symbol);
        Expr body = symbol.body();
        if (done == null) {
            boolean digits = body != null && body.isWhole() && symbol.name().equals("N");
            done = body == null || digits ? symbol : symbol.withBody(definitions.apply(formula(body)));
            fitted.put(symbol, done);
        }
        return done;
    }

    private Expr formula(Expr formula) {
        if (formula.is(ValueKind.SELECT) || formula.is(NotationKind.RANGES) || formula.is(ValueKind.ADD)) {
            return Expr.raw(
                    formula.kind(), formula.args().stream().map(this::formula).toList());
        }
        if (Trees.nodes(formula, false).stream().anyMatch(node -> node.is(ValueKind.SELECT))) {
            return formula;
        }
        Expr term = formula;
        while (widest(term) > room) {
            Expr narrower = narrowed(term);
            if (narrower.equals(term)) {
                break;
            }
            term = narrower;
        }
        return term;
    }

    private double widest(Expr term) {
        return term.isWhole()
                ? width(term)
                : layout.chunks(term, room).stream()
                        .mapToDouble(chunk -> chunk.box().width())
                        .max()
                        .orElse(0);
    }

    private double width(Expr node) {
        return layout.box(node).width();
    }

    /** The node with its widest part named. */
    private Expr narrowed(Expr node) {
        if (node.isNumber()) {
            Rational size = node.value().abs();
            return product(List.of(
                    Exprs.number(node.value().signum()),
                    constant(size.numerator()),
                    constant(size.denominator()).pow(-1)));
        }
        Optional<Expr> widest = node.args().stream()
                .max(Comparator.comparingDouble(this::width))
                .filter(arg -> width(arg) > NARROW);
        if (widest.isEmpty()) {
            Quotient quotient = Quotient.of(node, numbers);
            boolean split = node.is(ValueKind.MUL)
                    && !quotient.below().isEmpty()
                    && quotient.above().size() + quotient.below().size() > 4;
            return split
                    ? product(List.of(
                            Exprs.number(quotient.negative() ? -1 : 1),
                            name(product(quotient.above())),
                            name(product(quotient.below())).pow(-1)))
                    : node;
        }
        Expr part = widest.get();
        Expr inner = part.is(ValueKind.ADD) || (Quotient.isOpenEnded(part) && !node.is(ValueKind.MUL))
                ? part
                : narrowed(part);
        Expr replacement = inner.equals(part) ? name(part) : inner;
        List<Expr> args = node.args().stream()
                .flatMap(arg -> !arg.equals(part)
                        ? Stream.of(arg)
                        : node.is(ValueKind.MUL) ? parts(ValueKind.MUL, replacement).stream() : Stream.of(replacement))
                .toList();
        return node.is(ValueKind.SYMBOL) ? node.symbol().call(args) : Expr.raw(node.kind(), args);
    }

    private Expr constant(BigInteger whole) {
        Expr value = Exprs.number(Rational.of(whole));
        return width(value) <= NARROW ? value : named.computeIfAbsent(value, key -> define("N", key));
    }

    private Expr name(Expr part) {
        return part.is(ValueKind.SYMBOL)
                        || part.is(NotationKind.DERIVATIVE)
                        || Trees.hasFreePattern(part)
                        || width(part) <= NARROW
                ? part
                : named.computeIfAbsent(part, key -> define("V", key));
    }

    private Expr define(String letter, Expr body) {
        return Symbol.define(letter, counts.merge(letter, 1, Integer::sum).toString(), Symbol.Role.DEFINITION, body);
    }
}
