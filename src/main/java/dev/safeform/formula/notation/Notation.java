package dev.safeform.formula.notation;

import static dev.safeform.expr.Exprs.INFINITY;
import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.U;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.exp;
import static dev.safeform.expr.Exprs.factorial;
import static dev.safeform.expr.Exprs.number;
import static dev.safeform.expr.Exprs.oneMinus;
import static dev.safeform.expr.Exprs.product;
import static dev.safeform.expr.Exprs.select;
import static dev.safeform.expr.Exprs.sum;

import dev.safeform.algebra.OneLaw;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.DeepRewriter;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Generator;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.expr.ValueKind;
import dev.safeform.rule.ShortenedRow;
import dev.safeform.rule.TestRule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes chances in ordinary notation: powers, sums, integrals and named definitions. */
public final class Notation extends DeepRewriter {
    /** The name of the one law that all units of a network have. */
    public static final String COMMON_LAW = "p";
    /** Above the serial numbers of the indices in a derived tree. */
    private static final int OWN_INDICES = 1_000_000_000;

    /** A polynomial with more terms is longer than the sum that gives it. */
    private static final int VOTE_TERMS = 3;

    private static final int ROW_TERMS = 8;

    private final Map<IndexRange, Expr> patterns = new HashMap<>();
    private final OneLaw oneLaw = new OneLaw();
    private final boolean forCode;

    private final Derivatives derivatives = new Derivatives(this);
    private final Map<String, Integer> counts = new HashMap<>();
    private final SharingNotation sharing = new SharingNotation(this);
    private final Map<List<Object>, Expr> functions = new HashMap<>();
    private final Map<List<Object>, Expr> tables = new HashMap<>();
    private int serial = Symbol.NOTATION_SERIALS;
    private final Expr distance = variable("d");

    private final SpareNotation spares;

    private final Queue<String> patternLetters = new ArrayDeque<>(List.of("r", "s", "x", "y", "v", "w", "e", "g", "h"));

    /** {@code declared} are the names that the model has taken. */
    public Notation(boolean forCode, int best, SpareRates rates, List<String> declared) {
        patternLetters.removeAll(declared);
        this.forCode = forCode;
        this.spares = new SpareNotation(this, rates, best);
    }

    boolean forCode() {
        return forCode;
    }

    public Derivatives derivatives() {
        return derivatives;
    }

    /** A variable that no other can capture. It keeps this name in print unless that is taken. */
    Expr variable(String name) {
        return Symbol.variable(name, nextSerial());
    }

    /** The same for one that prints as a subscript. */
    Expr index(String name) {
        return Symbol.index(name, OWN_INDICES + nextSerial());
    }

    /** rᵢ, which is 1 if the member i is up and 0 if it is down. */
    public Expr pattern(IndexRange range) {
        return patterns.computeIfAbsent(
                range,
                key -> new Symbol(
                                patternLetters.isEmpty() ? "r" : patternLetters.remove(),
                                "",
                                Symbol.Role.PARAMETER,
                                "",
                                List.of(range.index()),
                                null,
                                nextSerial())
                        .call());
    }

    int nextSerial() {
        return ++serial;
    }

    /** 1 for the first use of a name, then 2, and so on. */
    int use(String name) {
        return counts.merge(name, 1, Integer::sum);
    }

    /** The expression as a call of a named function of time. */
    public Expr named(String name, Expr expr) {
        boolean isCall = expr.is(ValueKind.SYMBOL)
                && !expr.args().isEmpty()
                && expr.arg(0).hasTime()
                && expr.argsFrom(1).stream().noneMatch(Expr::hasTime);
        if (isCall || !expr.hasTime()) {
            return expr;
        }
        return functions.computeIfAbsent(List.of(name, expr), key -> {
            boolean bare = !name.equals("S") && Trees.hasFreeIndex(expr) && use(name + " of a family") == 1;
            return Symbol.define(name, bare ? "" : Integer.toString(use(name)), Symbol.Role.DEFINITION, expr);
        });
    }

    @Override
    protected Expr rewrite(Expr node) {
        return node.isChance()
                ? inOneLaw(node).orElseGet(() -> chance(node))
                : node.isValue() ? value(node) : descend(node);
    }

    /** The polynomial of like units: always for a network or shared units, and for a vote or a row if it has few terms. */
    private Optional<Expr> inOneLaw(Expr gate) {
        return oneLaw.unit(gate).flatMap(unit -> {
            boolean always = gate.is(ChanceKind.DECISION)
                    || (unit.is(ValueKind.SYMBOL)
                            && unit.symbol().role() == Symbol.Role.UNIT
                            && unit.symbol().name().equals(COMMON_LAW));
            if (!always && !gate.is(ChanceKind.AT_LEAST) && !gate.is(ChanceKind.CONSECUTIVE)) {
                return Optional.empty();
            }
            return OneLaw.polynomial(gate, unit, apply(unit))
                    .filter(polynomial -> always
                            || Exprs.parts(ValueKind.ADD, polynomial).size()
                                    <= (gate.is(ChanceKind.AT_LEAST) ? VOTE_TERMS : ROW_TERMS));
        });
    }

    /** The general member of a family, under a name if it has none. */
    Expr member(Expr chance) {
        return chance.is(ValueKind.SYMBOL) || !Trees.hasFreeIndex(chance) || !chance.hasTime()
                ? chance
                : Symbol.define(
                        "S", use("member") == 1 ? "" : Integer.toString(use("S")), Symbol.Role.DEFINITION, chance);
    }

    /** S·up + F·down. Two pivots in turn give one term for each of their states. */
    private List<Expr> cases(Expr decision, boolean outer) {
        Expr pivot = apply(decision.arg(Arg.PIVOT));
        return Stream.of(Arg.UP, Arg.DOWN)
                .flatMap(side -> (outer
                                        && decision.arg(side).is(ChanceKind.DECISION)
                                        && oneLaw.unit(decision.arg(side)).isEmpty()
                                ? cases(decision.arg(side), false)
                                : List.of(apply(decision.arg(side))))
                        .stream().map((side == Arg.UP ? pivot : oneMinus(pivot))::times))
                .toList();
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
            case ALL_OF ->
                members(node).get(0).product(member -> member.chance().pow(member.amount()));
            case COPIES -> apply(node.arg(Arg.MEMBER)).pow(apply(node.arg(Arg.COUNT)));
            case AT_LEAST -> new VoteNotation(this, apply(node.arg(Arg.THRESHOLD)), members(node)).write();
            case CONSECUTIVE -> new RowNotation(this, members(node)).consecutive(apply(node.arg(Arg.THRESHOLD)));
            case STANDBY -> spares.standby(node, members(node)).with(T, apply(node.at()));
            case DECISION -> sum(cases(node, true));
            case MIXTURE -> weighted(members(node));
            case RATIO -> apply(node.arg(Arg.BETTER)).over(apply(node.arg(Arg.WORSE)));
            case DEGRADING -> apply(node.arg(Arg.BETTER)).plus(weighted(members(node)));
            case FIRST -> sharing.first(node);
            case SHORTENED_ROW -> sharing.row(ShortenedRow.of(node));
            case CHAIN -> new ChainNotation(this).safety(Generator.of(node)).with(T, apply(node.at()));
            case TESTED, UNBROKEN ->
                apply(TestRule.forPrint(
                        node.is(ChanceKind.TESTED)
                                ? node
                                : node.with(Arg.CURVE, named("S", apply(node.arg(Arg.CURVE))))));
            case DIAGRAM -> apply(node.decisions().written(node.args()));
            case REPAIRED, FLOWING ->
                throw new IllegalArgumentException("only its long run has a formula: " + node.kind());
            case PHASES -> spares.phases(node);
            case CONVOLUTION -> spares.convolution(node);
        };
    }

    private Expr value(Expr node) {
        return switch (node.valueKind()) {
            case GAMMA -> node.operand().isWhole() ? factorial(node.operand().plus(-1)) : descend(node);
            case MEAN -> integral("x", INFINITY, apply(node.arg(Arg.CURVE)));
            case SHARE -> apply(node.arg(Arg.PART)).over(apply(node.arg(Arg.TOTAL)));
            case SELECT -> select(descend(node));
            case SYMBOL -> symbol(node);
            case NUMBER, PI, ADD, MUL, POW, EXP, LOG, ABS, MIN, MAX, FLOOR, CEIL, MOD -> descend(node);
        };
    }

    /** A definition that lists its values by an index has its name already. */
    private Expr symbol(Expr call) {
        Expr body = call.symbol().isPiece() ? call.symbol().body() : null;
        return body != null && body.is(ValueKind.SELECT) && body.index().isIndex()
                ? call.symbol().withBody(Trees.mapArgs(body, this)).call(call.args())
                : descend(call);
    }

    private List<Term> members(Expr node) {
        return node.terms().stream()
                .map(member -> new Term(apply(member.amount()), apply(member.chance())))
                .toList();
    }

    private static Expr weighted(List<Term> terms) {
        return sum(terms.stream()
                .map(term -> term.sum(one -> one.amount().times(one.chance())))
                .toList());
    }

    /** ∫ from 0 of a function of time. */
    public Expr integral(String name, Expr to, Expr function) {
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

    void requireDerivative(Expr chance) {
        if (forCode && Jumps.later(chance)) {
            throw new Refusal(
                    "this formula integrates against a safety function that may jump, which only text and LaTeX can show",
                    "`export` writes code for it");
        }
    }

    /** Cases can only stand as a whole definition. */
    Expr select(Expr node) {
        if (!node.is(ValueKind.SELECT) || forCode) {
            return node;
        }
        Expr index = node.index();
        if (index.isIndex()) {
            return Symbol.define("p", "", Symbol.Role.DEFINITION, node);
        }
        Expr shift = index.minus(U);
        if (shift.isNumber()) {
            return Symbol.define(
                            node.hasTime() ? "S" : "c",
                            Integer.toString(use("cases")),
                            Symbol.Role.COMPONENT,
                            node.with(U, U.minus(shift)))
                    .with(U, index);
        }
        Expr call = tables.computeIfAbsent(List.of(index.kind(), node.entries()), key -> table(node));
        return call.with(distance, index.is(ValueKind.MIN) ? index.arg(0) : index);
    }

    private Expr table(Expr node) {
        Expr index = node.index();
        List<Expr> ranges = new ArrayList<>(List.of(distance));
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
                Expr.raw(NotationKind.RANGES, ranges));
    }
}
