package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.HALF;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.PI;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.coefficient;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.gamma;
import static dev.safeform.expr.Exprs.log;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.select;
import static dev.safeform.expr.Exprs.sqrt;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Arg;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.Kind;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.ValueKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Differentiates ordinary notation by time, and keeps its structure: each named piece gets a named derivative. */
public final class Derivatives {
    private final Notation notation;
    private final Map<Expr, Supplier<Expr>> shortcuts = new HashMap<>();
    private final Map<Expr, Expr> done = new HashMap<>();

    Derivatives(Notation notation) {
        this.notation = notation;
    }

    /** Notes the derivative of a sum that telescopes, and returns the sum. */
    Expr known(Expr sum, Supplier<Expr> derivative) {
        shortcuts.put(sum, derivative);
        return sum;
    }

    public Expr of(Expr node) {
        Expr slope = node.hasTime() ? done.get(node) : ZERO;
        if (slope == null) {
            slope = shortcuts.getOrDefault(node, () -> rule(node)).get();
            done.put(node, slope);
        }
        return slope;
    }

    private Expr rule(Expr node) {
        if (node.equals(T)) {
            return ONE;
        }

        return node.isValue() ? valueRule(node, node.arg(0)) : notationRule(node, node.arg(0));
    }

    /** a is the first argument. */
    private Expr valueRule(Expr node, Expr a) {
        return switch (node.valueKind()) {
            case SYMBOL -> call(node);
            case ADD -> sum(node.args().stream().map(this::of).toList());
            case MUL -> productRule(node);
            case POW ->
                node.exponent().hasTime()
                        ? node.times(of(node.exponent().times(log(a))))
                        : product(List.of(node.exponent(), a.pow(node.exponent().plus(-1)), of(a)));
            case EXP -> of(a).times(node);
            case LOG -> of(a).over(a);
            case FLOOR, CEIL -> ZERO;
            case MOD -> of(Exprs.throughFloor(node));
            case SELECT ->
                select(node.index(), node.entries().stream().map(this::of).toList());
            case NUMBER, PI, ABS, MIN, MAX, GAMMA, SHARE, MEAN -> symbolic(node);
        };
    }

    private Expr notationRule(Expr node, Expr a) {
        return switch (node.notationKind()) {
            case CASES ->
                Exprs.cases(
                        node.at(),
                        of(node.arg(Arg.OTHERWISE)),
                        node.terms().stream().map(one -> one.map(this::of)).toList());
            case NORMAL ->
                product(List.of(
                        of(a),
                        sqrt(PI.times(2)).pow(-1),
                        exp(a.pow(2).times(HALF).negate())));
            case UPPER_GAMMA ->
                product(List.of(
                        of(node.arg(Arg.SCALED_TIME)).negate(),
                        node.arg(Arg.SCALED_TIME).pow(a.plus(-1)),
                        gamma(a).pow(-1),
                        exp(node.arg(Arg.SCALED_TIME).negate())));
            case SUM -> withBody(node, NotationKind.SUM, of(node.arg(Arg.BODY)));
            case ROOTS -> node.with(Arg.BODY, of(node.arg(Arg.BODY)));
            case PRODUCT ->
                IndexRange.bindsIndex(node) && node.entries().isEmpty()
                        ? familyRule(node)
                        : node.times(withBody(
                                node, NotationKind.SUM, of(node.arg(Arg.BODY)).over(node.arg(Arg.BODY))));
            case INTEGRAL ->
                node.arg(Arg.BODY).hasTime()
                        ? symbolic(node)
                        : node.arg(Arg.BODY).with(a, node.arg(Arg.TO)).times(of(node.arg(Arg.TO)));
            case INFINITY,
                    EACH,
                    PATTERNS,
                    VOTE,
                    ROW,
                    DERIVATIVE,
                    COEFFICIENT,
                    BINOMIAL,
                    FACTORIAL,
                    NORMAL_INVERSE,
                    RANGES -> symbolic(node);
        };
    }

    private Expr productRule(Expr node) {
        List<Expr> terms = new ArrayList<>();
        for (int i = 0; i < node.args().size(); i++) {
            Interruption.check();
            List<Expr> factors = new ArrayList<>(node.args());
            factors.set(i, of(factors.get(i)));
            terms.add(product(factors));
        }
        return sum(terms);
    }

    /** Σⱼ gⱼ′·∏_{i≠j} gᵢ, which holds also where a factor is 0. */
    private Expr familyRule(Expr product) {
        IndexRange range = IndexRange.of(product);
        Expr body = product.arg(Arg.BODY);
        Expr j = notation.index("j");
        return new IndexRange(j, range.from(), range.to())
                .sum(of(body).with(range.index(), j).times(range.product(body, List.of(j))), List.of());
    }

    private static Expr withBody(Expr range, Kind kind, Expr body) {
        List<Expr> args = new ArrayList<>(range.args());
        boolean negative = coefficient(body).signum() < 0;
        args.set(3, negative ? body.negate() : body);
        return Expr.raw(kind, args).times(negative ? -1 : 1);
    }

    private Expr call(Expr node) {
        Symbol symbol = node.symbol();
        Expr body = symbol.body();
        if (node.argsFrom(1).stream().anyMatch(Expr::hasTime)) {
            return body == null ? symbolic(node) : of(symbol.apply(node.args()));
        }
        if (body == null || !symbol.isPiece() || body.is(NotationKind.RANGES)) {
            return Expr.raw(NotationKind.DERIVATIVE, node).times(of(node.arg(0)));
        }
        boolean density = symbol.name().equals("S");
        Expr slope = density ? negated(of(body)) : of(body);
        Expr call = new Symbol(
                        density ? "f" : symbol.name() + "′",
                        symbol.subscript(),
                        symbol.role(),
                        "",
                        symbol.formals(),
                        slope,
                        0)
                .call(node.args());
        return (density ? call.negate() : call).times(of(node.arg(0)));
    }

    public static Expr negated(Expr expr) {
        if (expr.is(NotationKind.CASES)) {
            return Exprs.cases(
                    expr.at(),
                    negated(expr.arg(Arg.OTHERWISE)),
                    expr.terms().stream()
                            .map(one -> one.map(Derivatives::negated))
                            .toList());
        }
        return expr.is(ValueKind.SELECT)
                ? select(expr.index(), expr.entries().stream().map(Expr::negate).toList())
                : expr.negate();
    }

    /** Where no rule is shorter than the definition, the derivative is left as such. */
    private Expr symbolic(Expr node) {
        return Expr.raw(
                NotationKind.DERIVATIVE,
                Symbol.define("B", Integer.toString(notation.use("B")), Symbol.Role.DEFINITION, node));
    }
}
