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
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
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
        boolean isCall = expr.is(ValueKind.SYMBOL)
                && !expr.args().isEmpty()
                && expr.arg(0).hasTime()
                && expr.argsFrom(1).stream().noneMatch(Expr::hasTime);
        return isCall || !expr.hasTime()
                ? expr
                : Symbol.define(name, Integer.toString(use(name)), Symbol.Role.DEFINITION, expr);
    }

    @Override
    protected Expr rewrite(Expr node) {
        return node.isChance() ? chance(node) : node.isValue() ? value(node) : descend(node);
    }

    private Expr chance(Expr node) {
        return switch (node.chanceKind()) {
            case DECAY -> exp(apply(node.arg(Arg.HAZARD)).times(-1));
            case ERLANG -> erlang(apply(node.arg(Arg.STAGES)), apply(node.arg(Arg.SCALED_TIME)));
            case NORMAL_TAIL ->
                node.hasTime()
                        ? oneMinus(Expr.raw(NotationKind.NORMAL, apply(node.arg(Arg.SCORE))))
                        : Expr.raw(
                                NotationKind.NORMAL, apply(node.arg(Arg.SCORE)).negate());
            case ODDS -> ONE.over(ONE.plus(apply(node.operand())));
            case UNIFORM -> uniform(apply(node.at()), apply(node.arg(Arg.FROM)), apply(node.arg(Arg.TO)));
            case DELAYED -> delayed(apply(node.arg(Arg.CURVE)), apply(node.at()), apply(node.arg(Arg.DELAY)));
            case AGED -> aged(apply(node.arg(Arg.CURVE)), apply(node.at()), apply(node.arg(Arg.AGE)));
            case GAMMA_TAIL ->
                Expr.raw(NotationKind.UPPER_GAMMA, apply(node.arg(Arg.SHAPE)), apply(node.arg(Arg.SCALED_TIME)));
            case CUSTOM -> apply(node.arg(Arg.FORMULA).with(T, node.at()));
            case NOT -> oneMinus(apply(node.operand()));
            case ALL -> product(node.args().stream().map(this).toList());
            case COPIES -> apply(node.arg(Arg.MEMBER)).pow(apply(node.arg(Arg.COUNT)));
            case AT_LEAST -> new VoteNotation(this, apply(node.arg(Arg.THRESHOLD)), members(node)).write();
            case CONSECUTIVE -> new RowNotation(this, members(node)).consecutive(apply(node.arg(Arg.THRESHOLD)));
            case STANDBY ->
                new RowNotation(this, members(node))
                        .standby(apply(node.arg(Arg.SWITCH)))
                        .with(T, apply(node.at()));
            case DECISION ->
                apply(node.arg(Arg.PIVOT))
                        .times(apply(node.arg(Arg.UP)))
                        .plus(oneMinus(apply(node.arg(Arg.PIVOT))).times(apply(node.arg(Arg.DOWN))));
            case MIXTURE -> weighted(node.terms());
            case RATIO -> apply(node.arg(Arg.BETTER)).over(apply(node.arg(Arg.WORSE)));
            case DEGRADING -> apply(node.arg(Arg.BETTER)).plus(weighted(node.terms()));
            case FIRST -> first(node);
            case SHORTENED_ROW -> row(ShortenedRow.of(node));
            case PHASES -> phases(node);
            case CONVOLUTION ->
                added(node.arg(Arg.EARLIER), node.arg(Arg.LATER)).with(T, apply(node.at()));
        };
    }

    private Expr value(Expr node) {
        return switch (node.valueKind()) {
            case GAMMA -> node.operand().isWhole() ? factorial(node.operand().plus(-1)) : descend(node);
            case MEAN -> integral("x", INFINITY, apply(node.arg(Arg.CURVE)));
            case SHARE -> apply(node.arg(Arg.PART)).over(apply(node.arg(Arg.TOTAL)));
            case SELECT -> select(descend(node));
            case NUMBER, PI, SYMBOL, ADD, MUL, POW, EXP, LOG, ABS, MIN, MAX, FLOOR, CEIL, MOD -> descend(node);
        };
    }

    private List<Term> members(Expr node) {
        return node.terms().stream()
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
        return Expr.raw(NotationKind.INTEGRAL, variable, ZERO, to, function.with(T, variable));
    }

    private Expr erlang(Expr stages, Expr x) {
        Expr decay = exp(x.times(-1));
        if (stages.isWhole() && stages.whole() <= 3) {
            return Expr.raw(
                            ValueKind.ADD,
                            IntStream.range(0, (int) stages.whole())
                                    .mapToObj(j -> x.pow(j).over(factorial(number(j))))
                                    .toList())
                    .times(decay);
        }
        Expr j = variable("j");
        Expr sum = Expr.raw(
                NotationKind.SUM,
                j,
                ZERO,
                stages.plus(-1),
                x.pow(j).over(factorial(j)).times(decay));
        return derivatives.known(
                sum,
                () -> product(List.of(
                        derivatives.of(x).negate(),
                        x.pow(stages.plus(-1)),
                        factorial(stages.plus(-1)).pow(-1),
                        decay)));
    }

    private Expr first(Expr node) {
        requireDerivative(node.arg(Arg.CURVE));
        Expr rate = Expr.raw(NotationKind.DERIVATIVE, apply(intact(node.arg(Arg.CURVE))));
        Expr others = intactEach(node.arg(Arg.OTHERS));

        return named("W", integral("a", T, rate.times(apply(others))).negate()).with(T, apply(node.at()));
    }

    private Expr intactEach(Expr product) {
        if (product.is(ChanceKind.ALL) || product.is(ChanceKind.COPIES)) {
            return Trees.mapArgs(product, this::intactEach);
        }
        return product.is(ChanceKind.RATIO) ? intact(product) : product;
    }

    private Expr intact(Expr ratio) {
        return ratios.computeIfAbsent(
                ratio, key -> Symbol.define("R", Integer.toString(use("R")), Symbol.Role.DEFINITION, key));
    }

    /** Σⱼ Sⱼ(t)·∏_{i≠j} Sᵢ(t/qᵢⱼ), over the number of j. Exponentials gather into one. */
    private Expr row(ShortenedRow row) {
        Expr q = apply(row.q().with(row.d(), abs(row.i().minus(row.j()))));
        List<Expr> factors = new ArrayList<>();
        Expr start = ONE;
        for (Term member : row.row()) {
            Expr end = start.plus(member.amount()).plus(-1);
            boolean own = start.minus(row.first()).isZero();
            Expr chance = member.chance().with(row.time(), T);
            Optional<PowerLaw> law = PowerLaw.of(chance);
            Expr term = law.isPresent()
                    ? q.pow(law.get().shape().negate())
                    : apply(chance).with(T, row.at().over(q));
            List<Expr> range = Stream.concat(
                            Stream.of(row.i(), start, end, term), own ? Stream.of(row.j()) : Stream.empty())
                    .toList();
            if (law.isPresent()) {
                factors.add(exp(apply(law.get().hazard().with(T, row.at()))
                        .times(-1)
                        .times(Expr.raw(ValueKind.ADD, own ? ONE : ZERO, Expr.raw(NotationKind.SUM, range))
                                .plus(0))));
            } else {
                factors.addAll(
                        List.of(own ? apply(chance).with(T, row.at()) : ONE, Expr.raw(NotationKind.PRODUCT, range)));
            }
            start = end.plus(1);
        }
        return Expr.raw(NotationKind.SUM, row.j(), row.first(), row.last(), product(factors))
                .over(ShortestForm.value(row.last().minus(row.first()).plus(1)));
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
                            .map(form -> form.is(ChanceKind.PHASES) ? distinctPhases(form) : apply(form))
                            .toList()));
        }
        return distinctPhases(node);
    }

    private Expr distinctPhases(Expr node) {
        return PartialFractions.of(node)
                .map(this)
                .orElseGet(() -> apply(node.terms().stream()
                        .map(stage -> Chances.erlang(stage.amount(), stage.chance()))
                        .reduce((a, b) -> Chances.convolution(T, a, b))
                        .orElseThrow()));
    }

    private static Expr uniform(Expr at, Expr from, Expr to) {
        return Exprs.cases(
                at, ZERO, List.of(new Term(from, ONE), new Term(to, to.minus(at).over(to.minus(from)))));
    }

    private Expr delayed(Expr curve, Expr at, Expr delay) {
        Expr cases = Exprs.cases(at, curve.with(T, at.minus(delay)), List.of(new Term(delay, ONE)));
        return derivatives.known(
                cases,
                () -> Exprs.cases(
                        at,
                        derivatives.of(curve).with(T, at.minus(delay)).times(derivatives.of(at)),
                        List.of(new Term(delay, ZERO))));
    }

    private Expr aged(Expr curve, Expr at, Expr age) {
        if (curve.is(ValueKind.EXP)) {
            return exp(
                    curve.operand().with(T, age).negate().plus(curve.operand().with(T, at.plus(age))));
        }
        Expr call = named("S", curve);
        return call.with(T, at.plus(age)).over(call.with(T, age));
    }

    /** The integral goes by the derivative of the first lifetime, so that is one with no jump if there is such. */
    private Expr added(Expr first, Expr second) {
        if (Jumps.later(first) && !Jumps.later(second)) {
            return added(second, first);
        }
        requireDerivative(first);
        return convolution(named("G", apply(first)), named("G", apply(second)), Jumps.atStart(first));
    }

    private void requireDerivative(Expr chance) {
        if (forCode && Jumps.later(chance)) {
            throw new Refusal(
                    "this formula integrates against a safety function that may jump, which only text and LaTeX can show",
                    "`export` writes code for it");
        }
    }

    /** G(t) − ∫₀ᵗ G′(a)·S(t − a) da, and a term for a first lifetime that may be 0. */
    Expr convolution(Expr earlier, Expr later, boolean atom) {
        Expr a = variable("a");
        Expr flow = earlier.hasTime()
                ? Expr.raw(
                        NotationKind.INTEGRAL,
                        a,
                        ZERO,
                        T,
                        Expr.raw(NotationKind.DERIVATIVE, earlier).with(T, a).times(later.with(T, T.minus(a))))
                : ZERO;
        return earlier.minus(flow).plus(atom ? oneMinus(earlier.with(T, ZERO)).times(later) : ZERO);
    }

    /** Cases can only stand as a whole definition. */
    private Expr select(Expr node) {
        if (!node.is(ValueKind.SELECT) || forCode) {
            return node;
        }
        Expr index = node.index();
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
                    number(i),
                    index.is(ValueKind.MIN) && i == node.args().size() - 1 ? INFINITY : number(i),
                    node.arg(i)));
        }
        int count = use("q");
        return Symbol.define(
                        "q",
                        count == 1 ? "" : Integer.toString(count),
                        Symbol.Role.DEFINITION,
                        Expr.raw(NotationKind.RANGES, ranges))
                .with(d, index.is(ValueKind.MIN) ? index.arg(0) : index);
    }
}
