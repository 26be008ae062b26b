package dev.safeform.formula;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.T;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.binomial;
import static dev.safeform.expr.Exprs.factorial;
import static dev.safeform.expr.Exprs.gamma;

import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Signs;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Generator;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Term;
import dev.safeform.expr.Trees;
import dev.safeform.formula.digits.NotationEvaluator;
import dev.safeform.formula.notation.Derivatives;
import dev.safeform.formula.notation.Jumps;
import dev.safeform.formula.notation.Notation;
import dev.safeform.rule.ConsecutiveRule;
import dev.safeform.rule.VoteRule;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The first terms of S and F near t = 0, for each node of a tree. Gates only add positive terms, so nothing cancels. */
final class FirstTerms {
    /** A row of more members is not worked through one by one. */
    private static final int LONGEST_ROW = 200;

    /** Unless both are constants, the one that does not vanish is 1. */
    private record Start(Lead up, Lead down) {
        static final Start UP = new Start(Lead.WHOLE, Lead.NONE);
        static final Start DOWN = UP.not();

        static Start of(Lead up, Lead down) {
            return !down.isConstant()
                    ? failing(down)
                    : up.isConstant() ? new Start(up, down) : failing(up).not();
        }

        static Start failing(Lead down) {
            return new Start(Lead.WHOLE, down);
        }

        Start not() {
            return new Start(down, up);
        }

        boolean isIntact() {
            return !down.isConstant();
        }
    }

    private final Signs signs;
    private final Notation notation;
    private final Map<Expr, Start> known = new HashMap<>();

    private FirstTerms(Signs signs, Notation notation) {
        this.signs = signs;
        this.notation = notation;
    }

    /** The first term of F, from a simplified tree in one state. */
    static Lead ofRisk(Expr tree, Signs signs, Notation notation) {
        return new FirstTerms(signs, notation).of(tree).down;
    }

    private Start of(Expr node) {
        Start start = known.get(node);
        if (start == null) {
            Interruption.check();
            start = node.hasTime() ? rule(node) : constant(node);
            known.put(node, start);
        }
        return start;
    }

    private Start constant(Expr chance) {
        Expr value = chance.is(ChanceKind.CUSTOM) ? chance.arg(Arg.FORMULA) : notation.apply(chance);
        return Start.of(weight(value), weight(ShortestForm.value(ONE.minus(value))));
    }

    private Lead weight(Expr value) {
        return Lead.of(value, ZERO, signs);
    }

    private NearZero near(Expr value) {
        return NearZero.of(value, signs, notation.derivatives());
    }

    /** A chance that falls from 1 by this function of x, where x rises from 0. */
    private Start falling(Expr node, Expr x, UnaryOperator<Lead> risk) {
        NearZero near = near(x);
        return near.first(signs).isConstant() ? constant(node.with(T, ZERO)) : Start.failing(risk.apply(near.change()));
    }

    private Start rule(Expr node) {
        if (!node.isChance()) {
            throw Lead.unknown();
        }
        return switch (node.chanceKind()) {
            case DECAY, ODDS -> falling(node, node.arg(0), x -> x);
            case ERLANG ->
                falling(
                        node,
                        node.arg(Arg.SCALED_TIME),
                        x -> x.pow(node.arg(Arg.STAGES))
                                .times(weight(factorial(node.arg(Arg.STAGES)).pow(-1))));
            case GAMMA_TAIL ->
                falling(
                        node,
                        node.arg(Arg.SCALED_TIME),
                        x -> x.pow(node.arg(Arg.SHAPE))
                                .times(weight(gamma(node.arg(Arg.SHAPE).plus(1)).pow(-1))));
            case NORMAL_TAIL -> Jumps.atStart(node) ? constant(node.with(T, ZERO)) : Start.UP;
            case UNIFORM ->
                signs.isTakenPositive(node.arg(Arg.FROM))
                                || !weight(node.arg(Arg.FROM)).isNone()
                        ? Start.UP
                        : falling(node, node.at().over(node.arg(Arg.TO)), x -> x);
            case DELAYED ->
                signs.isTakenPositive(node.arg(Arg.DELAY))
                                || !weight(node.arg(Arg.DELAY)).isNone()
                        ? Start.UP
                        : of(node.arg(Arg.CURVE).with(T, node.at()));
            case AGED -> aged(node);
            case CUSTOM -> own(near(node.arg(Arg.FORMULA).with(T, node.at())));
            case NOT -> of(node.operand()).not();
            case ALL ->
                node.args().stream()
                        .map(this::of)
                        .reduce((first, rest) -> decided(first, rest, Start.DOWN))
                        .orElseThrow();
            case COPIES -> copies(new Term(node.arg(Arg.COUNT), node.arg(Arg.MEMBER)));
            case ALL_OF -> copies(node.terms().get(0));
            case AT_LEAST, CONSECUTIVE -> group(node);
            case DECISION -> decided(of(node.arg(Arg.PIVOT)), of(node.arg(Arg.UP)), of(node.arg(Arg.DOWN)));
            case MIXTURE -> Start.of(mixed(node.terms(), Start::up), mixed(node.terms(), Start::down));
            // Load is only shared once a member has degraded, which is itself unlikely at first.
            case DEGRADING -> Start.failing(of(node.arg(Arg.WORSE)).down.times(intact(node.arg(Arg.BETTER)).up));
            case PHASES ->
                added(
                        node.terms().stream()
                                .map(stage -> new Term(stage.amount(), Chances.decay(stage.chance())))
                                .toList(),
                        T);
            case CONVOLUTION ->
                added(List.of(new Term(ONE, node.arg(Arg.EARLIER)), new Term(ONE, node.arg(Arg.LATER))), node.at());
            case STANDBY -> {
                if (!node.arg(Arg.SWITCH).isOne()) {
                    throw Lead.unknown();
                }
                yield added(node.terms(), node.at());
            }
            case CHAIN -> chain(Generator.of(node), node.at());
            case UNBROKEN -> of(node.arg(Arg.CURVE).with(T, node.at()));
            case RATIO, FIRST, SHORTENED_ROW, REPAIRED, TESTED, DIAGRAM, FLOWING -> throw Lead.unknown();
        };
    }

    /** The shortest ways down, of k moves each, give tᵏ/k! times the sum of the products of their rates. */
    private Start chain(Generator chain, Expr at) {
        Map<Integer, List<Generator.Move>> leaving = chain.moves().stream()
                .filter(move -> !weight(move.rate()).isNone())
                .collect(Collectors.groupingBy(Generator.Move::from));
        Set<Integer> seen = new HashSet<>();
        Map<Integer, Expr> front = Map.of(Generator.START, ONE);
        for (int moves = 0; !front.isEmpty(); moves++) {
            Map<Integer, Expr> next = new LinkedHashMap<>();
            front.forEach((state, ways) -> leaving.getOrDefault(state, List.of()).stream()
                    .filter(move -> !seen.contains(move.to()))
                    .forEach(move -> next.merge(move.to(), ways.times(move.rate()), Expr::plus)));
            Expr lost = next.get(Generator.LOST);
            if (lost != null) {
                return moves == 0
                        ? constant(ONE.minus(lost))
                        : Start.failing(Lead.of(
                                lost.times(at.pow(moves)).over(factorial(Exprs.number(moves))),
                                Exprs.number(moves),
                                signs));
            }
            seen.addAll(next.keySet());
            front = next;
        }
        return Start.UP;
    }

    private Start intact(Expr node) {
        if (!of(node).isIntact()) {
            throw Lead.unknown();
        }
        return of(node);
    }

    private Start own(NearZero formula) {
        Start start = constant(formula.value());
        return start.isIntact() ? Start.failing(formula.change().times(weight(ONE.negate()))) : start;
    }

    /** The intensity at the age, times t. That must not be 0, which only numbers can show. */
    private Start aged(Expr node) {
        Expr curve = node.arg(Arg.CURVE);
        if (!signs.isTakenPositive(node.arg(Arg.AGE))
                && weight(node.arg(Arg.AGE)).isNone()) {
            return intact(curve.with(T, node.at()));
        }
        Expr safety = notation.apply(curve);
        Expr rate = ShortestForm.least(
                        Derivatives.negated(notation.derivatives().of(safety)).over(safety))
                .with(T, node.arg(Arg.AGE));
        if (Trees.hasValues(rate)
                ? !(new NotationEvaluator().approximately(signs.valued(rate)) > 0)
                : Trees.nodes(rate, true).stream().anyMatch(part -> part.is(NotationKind.CASES))) {
            throw Lead.unknown();
        }
        return falling(node, rate.times(node.at()), x -> x);
    }

    private Start decided(Start pivot, Start up, Start down) {
        return Start.of(
                pivot.up.times(up.up).plus(pivot.down.times(down.up), signs),
                pivot.down.times(down.down).plus(pivot.up.times(up.down), signs));
    }

    /** ∏ Sᵢ^nᵢ, where 1 − ∏(1 − Fᵢ) begins with Σ Fᵢ. */
    private Start copies(Term members) {
        Start one = general(members);
        if (one.isIntact()) {
            return Start.failing(
                    Lead.of(members.sum(member -> member.amount().times(one.down.term())), one.down.order(), signs));
        }
        if (weight(members.sum(Term::amount)).isNone()) {
            return Start.UP;
        }
        Expr order = members.sum(member -> member.amount().times(one.up.order()));
        Expr term = PowerLaw.ofHazard(one.up.term())
                .filter(law -> members.isFamily())
                .map(law -> members.product(member -> law.rate().pow(member.amount()))
                        .times(T.pow(order)))
                .orElseGet(() -> members.product(member -> one.up.term().pow(member.amount())));
        return one.up.isConstant()
                ? constant(term)
                : Start.failing(one.up.isNone() ? Lead.NONE : Lead.of(term, order, signs))
                        .not();
    }

    /** The start of every member of a term, which must be of one order for all. */
    private Start general(Term members) {
        Start one = of(members.innermost().chance());
        if (members.varies(one.down.order())
                || (members.isFamily()
                        && one.up.isConstant()
                        && one.down.isConstant()
                        && members.innermost().chance().hasTime())) {
            throw Lead.unknown();
        }
        return one;
    }

    private Lead mixed(List<Term> parts, Function<Start, Lead> side) {
        return parts.stream()
                .map(part -> Lead.of(
                        part.sum(one ->
                                one.amount().times(side.apply(general(part)).term())),
                        side.apply(general(part)).order(),
                        signs))
                .reduce(Lead.NONE, (a, b) -> a.plus(b, signs));
    }

    /** Of like members, C(n,m − 1) sets of n − m + 1 fail a vote, and n − m + 1 runs of m fail a row. */
    private Start group(Expr node) {
        Expr m = node.arg(Arg.THRESHOLD);
        List<Term> members = node.terms();
        boolean vote = node.is(ChanceKind.AT_LEAST);
        if (members.size() == 1
                && !Term.hasFamily(members)
                && of(members.get(0).chance()).isIntact()) {
            Expr n = members.get(0).amount();
            Expr surplus = n.minus(m).plus(1);
            return Start.failing(Lead.of(vote ? binomial(n, m.plus(-1)) : surplus, ZERO, signs)
                    .times(of(members.get(0).chance()).down.pow(vote ? surplus : m)));
        }
        if (!m.isWhole() || !Term.areCounted(members) || Term.total(members).whole() > LONGEST_ROW) {
            throw Lead.unknown();
        }
        List<Start> row = Term.spelledOut(members).stream().map(this::of).toList();
        return vote
                ? VoteRule.recurrence((int) m.whole(), row, Start.UP, Start.DOWN, this::decided)
                : ConsecutiveRule.recurrence((int) m.whole(), row, Start.UP, Start.DOWN, this::decided);
    }

    /** Lifetimes with F ≈ aᵢ·t^αᵢ add up to one with F ≈ ∏ aᵢ·Γ(αᵢ + 1)·t^α/Γ(α + 1), where α = Σ αᵢ. */
    private Start added(List<Term> lifetimes, Expr at) {
        Expr front = ONE;
        Expr order = ZERO;
        for (Term members : lifetimes) {
            Lead one = general(members).down;
            if (one.isNone()) {
                if (!signs.isTakenPositive(members.sum(Term::amount))) {
                    throw Lead.unknown();
                }
                return Start.UP;
            }
            PowerLaw law = PowerLaw.ofHazard(one.term()).orElseThrow(Lead::unknown);
            front = front.times(members.product(
                    member -> law.rate().times(gamma(law.shape().plus(1))).pow(member.amount())));
            order = order.plus(members.sum(member -> member.amount().times(law.shape())));
        }
        return order.isZero()
                ? constant(ONE.minus(front))
                : Start.failing(Lead.of(front.times(at.pow(order)).over(gamma(order.plus(1))), order, signs));
    }
}
