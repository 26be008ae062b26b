package dev.safeform.formula;

import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.abs;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.factorial;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.oneMinus;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.select;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.algebra.PartialFractions;
import dev.safeform.algebra.ShortestForm;
import dev.safeform.expr.Chances;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Kind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.rule.ShortenedRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes chances in ordinary notation: powers, sums, integrals and named definitions. */
final class Notation extends DeepRewriter {
    private final boolean forCode;
    private final int best;
    private final Derivatives derivatives = new Derivatives(this);
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<Expr, Expr> ratios = new HashMap<>();
    private int serial = 1000;

    Notation(boolean forCode, int best) {
        this.forCode = forCode;
        this.best = best;
    }

    boolean forCode() {
        return forCode;
    }

    Derivatives derivatives() {
        return derivatives;
    }

    /** A variable that no other can capture. It keeps this name in print unless that is taken. */
    Expr variable(String name) {
        return Symbol.variable(name, nextSerial());
    }

    int nextSerial() {
        return ++serial;
    }

    /** 1 for the first use of a name, then 2, and so on. */
    int use(String name) {
        return counts.merge(name, 1, Integer::sum);
    }

    /** The expression as a call of a named function of time. */
    Expr named(String name, Expr expr) {
        boolean isCall = expr.is(Kind.SYMBOL)
                && !expr.args().isEmpty()
                && expr.arg(0).hasTime()
                && expr.argsFrom(1).stream().noneMatch(Expr::hasTime);
        return isCall || !expr.hasTime()
                ? expr
                : Symbol.define(name, Integer.toString(use(name)), Symbol.Role.DEFINITION, expr);
    }

    @Override
    protected Expr rewrite(Expr node) {
        return switch (node.kind()) {
            case DECAY -> exp(apply(node.arg(0)).times(-1));
            case ERLANG -> erlang(apply(node.arg(0)), apply(node.arg(1)));
            case NORMAL_TAIL -> oneMinus(Expr.raw(Kind.NORMAL, apply(node.arg(0))));
            case CUSTOM -> apply(node.arg(1).with(T, node.arg(0)));
            case NOT -> oneMinus(apply(node.arg(0)));
            case ALL -> product(node.args().stream().map(this).toList());
            case COPIES -> apply(node.arg(0)).pow(apply(node.arg(1)));
            case AT_LEAST -> new VoteNotation(this, apply(node.arg(0)), members(node, 1)).write();
            case CONSECUTIVE -> new RowNotation(this, members(node, 1)).consecutive(apply(node.arg(0)));
            case STANDBY ->
                new RowNotation(this, members(node, 2))
                        .standby(apply(node.arg(1)))
                        .with(T, apply(node.arg(0)));
            case DECISION ->
                apply(node.arg(0))
                        .times(apply(node.arg(1)))
                        .plus(oneMinus(apply(node.arg(0))).times(apply(node.arg(2))));
            case MIXTURE -> weighted(Term.of(node, 0));
            case RATIO -> apply(node.arg(0)).over(apply(node.arg(1)));
            case DEGRADING -> apply(node.arg(0)).plus(weighted(Term.of(node, 3)));
            case FIRST -> first(node);
            case SHORTENED_ROW -> spread(ShortenedRow.of(node));
            case PHASES -> phases(node);
            case CONVOLUTION ->
                convolution(named("G", apply(node.arg(1))), named("G", apply(node.arg(2))), hasAtom(node.arg(1)))
                        .with(T, apply(node.arg(0)));
            case GAMMA -> node.arg(0).isWhole() ? factorial(node.arg(0).plus(-1)) : descend(node);
            case MEAN -> integral("x", INFINITY, apply(node.arg(0)));
            case SHARE -> apply(node.arg(0)).over(apply(node.arg(1)));
            case SELECT -> select(descend(node));
            default -> descend(node);
        };
    }

    private List<Term> members(Expr node, int from) {
        return Term.of(node, from).stream()
                .map(member -> new Term(apply(member.amount()), apply(member.chance())))
                .toList();
    }

    private Expr weighted(List<Term> terms) {
        return sum(terms.stream()
                .map(term -> apply(term.amount()).times(apply(term.chance())))
                .toList());
    }

    /** ∫ from 0 of a function of time. */
    Expr integral(String name, Expr to, Expr function) {
        Expr variable = variable(name);
        return Expr.raw(Kind.INTEGRAL, variable, ZERO, to, function.with(T, variable));
    }

    private Expr erlang(Expr stages, Expr x) {
        Expr decay = exp(x.times(-1));
        if (stages.isWhole() && stages.whole() <= 3) {
            return Expr.raw(
                            Kind.ADD,
                            IntStream.range(0, (int) stages.whole())
                                    .mapToObj(j -> x.pow(j).over(factorial(number(j))))
                                    .toList())
                    .times(decay);
        }
        Expr j = variable("j");
        Expr sum = Expr.raw(
                Kind.SUM, j, ZERO, stages.plus(-1), x.pow(j).over(factorial(j)).times(decay));
        return derivatives.known(
                sum,
                () -> product(List.of(
                        derivatives.of(x).negate(),
                        x.pow(stages.plus(-1)),
                        factorial(stages.plus(-1)).pow(-1),
                        decay)));
    }

    private Expr first(Expr node) {
        Expr rate = Expr.raw(Kind.DERIVATIVE, apply(intact(node.arg(1))));
        Expr others = intactEach(node.arg(2));

        return named("W", integral("a", T, rate.times(apply(others))).negate()).with(T, apply(node.arg(0)));
    }

    private Expr intactEach(Expr product) {
        if (product.is(Kind.ALL) || product.is(Kind.COPIES)) {
            return Trees.mapArgs(product, this::intactEach);
        }
        return product.is(Kind.RATIO) ? intact(product) : product;
    }

    private Expr intact(Expr ratio) {
        return ratios.computeIfAbsent(
                ratio, key -> Symbol.define("R", Integer.toString(use("R")), Symbol.Role.DEFINITION, key));
    }

    /** Σⱼ Sⱼ(t)·∏_{i≠j} Sᵢ(t/qᵢⱼ), over the number of j. Exponentials gather into one. */
    private Expr spread(ShortenedRow spread) {
        Expr q = apply(spread.q().with(spread.d(), abs(spread.i().minus(spread.j()))));
        List<Expr> factors = new ArrayList<>();
        Expr start = ONE;
        for (Term member : spread.row()) {
            Expr end = start.plus(member.amount()).plus(-1);
            boolean own = start.minus(spread.first()).isZero();
            Expr chance = member.chance().with(spread.time(), T);
            Optional<PowerLaw> law = PowerLaw.of(chance);
            Expr term = law.isPresent()
                    ? q.pow(law.get().shape().negate())
                    : apply(chance).with(T, spread.at().over(q));
            List<Expr> range = Stream.concat(
                            Stream.of(spread.i(), start, end, term), own ? Stream.of(spread.j()) : Stream.empty())
                    .toList();
            if (law.isPresent()) {
                factors.add(exp(apply(law.get().hazard().with(T, spread.at()))
                        .times(-1)
                        .times(Expr.raw(Kind.ADD, own ? ONE : ZERO, Expr.raw(Kind.SUM, range))
                                .plus(0))));
            } else {
                factors.addAll(List.of(own ? apply(chance).with(T, spread.at()) : ONE, Expr.raw(Kind.PRODUCT, range)));
            }
            start = end.plus(1);
        }
        return Expr.raw(Kind.SUM, spread.j(), spread.first(), spread.last(), product(factors))
                .over(ShortestForm.value(spread.last().minus(spread.first()).plus(1)));
    }

    /** Partial fractions divide by differences of rates, so states in which rates coincide get formulas of their own. */
    private Expr phases(Expr node) {
        List<Expr> byState = IntStream.rangeClosed(1, best)
                .mapToObj(u -> States.withEqualRatesJoined(node, u))
                .toList();
        if (byState.stream().anyMatch(form -> !form.equals(node))) {
            return select(Exprs.select(
                    U,
                    byState.stream()
                            .map(form -> form.is(Kind.PHASES) ? distinctPhases(form) : apply(form))
                            .toList()));
        }
        return distinctPhases(node);
    }

    private Expr distinctPhases(Expr node) {
        return PartialFractions.of(node)
                .map(this)
                .orElseGet(() -> apply(Term.of(node, 0).stream()
                        .map(stage -> Chances.erlang(stage.amount(), stage.chance()))
                        .reduce((a, b) -> Chances.convolution(T, a, b))
                        .orElseThrow()));
    }

    private static boolean hasAtom(Expr chance) {
        return chance.isNumber()
                || Trees.nodes(chance, true).stream()
                        .anyMatch(node -> node.is(Kind.CUSTOM)
                                || (node.is(Kind.ALL) && node.args().stream().anyMatch(Expr::isNumber)));
    }

    /** G(t) − ∫₀ᵗ G′(a)·S(t − a) da, and a term for a first lifetime that may be 0. */
    Expr convolution(Expr earlier, Expr later, boolean atom) {
        Expr a = variable("a");
        Expr flow = earlier.hasTime()
                ? Expr.raw(
                        Kind.INTEGRAL,
                        a,
                        ZERO,
                        T,
                        Expr.raw(Kind.DERIVATIVE, earlier).with(T, a).times(later.with(T, T.minus(a))))
                : ZERO;
        return earlier.minus(flow).plus(atom ? oneMinus(earlier.with(T, ZERO)).times(later) : ZERO);
    }

    /** Cases can only stand as a whole definition. */
    private Expr select(Expr node) {
        if (!node.is(Kind.SELECT) || forCode) {
            return node;
        }
        Expr index = node.arg(0);
        Expr shift = index.minus(U);
        if (shift.isNumber()) {
            return Symbol.define(
                            node.hasTime() ? "S" : "c",
                            Integer.toString(use("cases")),
                            Symbol.Role.COMPONENT,
                            node.with(U, U.minus(shift)))
                    .with(U, index);
        }
        Expr d = variable("d");
        List<Expr> ranges = new ArrayList<>(List.of(d));
        for (int i = 1; i < node.args().size(); i++) {
            ranges.addAll(List.of(
                    number(i), index.is(Kind.MIN) && i == node.args().size() - 1 ? INFINITY : number(i), node.arg(i)));
        }
        int count = use("q");
        return Symbol.define(
                        "q",
                        count == 1 ? "" : Integer.toString(count),
                        Symbol.Role.DEFINITION,
                        Expr.raw(Kind.RANGES, ranges))
                .with(d, index.is(Kind.MIN) ? index.arg(0) : index);
    }
}
