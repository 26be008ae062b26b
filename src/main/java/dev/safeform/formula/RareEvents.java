package dev.safeform.formula;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;

import dev.safeform.algebra.ShortestForm;
import dev.safeform.algebra.Simplifier;
import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Arg;
import dev.safeform.expr.ChanceKind;
import dev.safeform.expr.Chances;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Generator;
import dev.safeform.expr.NotationKind;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Term;
import dev.safeform.formula.notation.States;
import dev.safeform.rule.VoteRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The standards' rule of thumb for the long run: the unavailability is the sum over the ways to fail, each with its
 * first term. A repaired member is down for the share m/μ, and a tested one with the first term of its F.
 */
final class RareEvents {
    private static final int MOST_TERMS = 300;

    /** coefficient·x^power, where x is the time since the last test of that period; with no test the power is 0. */
    private record Way(Expr coefficient, Expr period, Expr power) {
        static Way constant(Expr value) {
            return new Way(value, ONE, ZERO);
        }

        Way times(Way other) {
            if (!power.isZero() && !other.power.isZero() && !period.equals(other.period)) {
                throw none("members that stand in for one another are tested at different intervals");
            }
            return new Way(
                    coefficient.times(other.coefficient),
                    power.isZero() ? other.period : period,
                    power.plus(other.power));
        }

        Expr average() {
            return coefficient.times(period.pow(power)).over(power.plus(1));
        }
    }

    private final Workings work;
    private final LongRunFormula exact;
    private final int u;
    private final Map<Expr, List<Way>> known = new HashMap<>();

    RareEvents(Workings work, LongRunFormula exact, int u) {
        this.work = work;
        this.exact = exact;
        this.u = u;
    }

    private static Refusal none(String why) {
        return new Refusal("there is no rule of thumb for this system: " + why, "use --form compact");
    }

    Expr formula(Expr tree) {
        List<Way> ways;
        try {
            ways = down(States.concrete(tree, u, null));
        } catch (Refusal notInGeneral) {
            ways = down(States.concrete(tree, u, work.counts));
        }
        Expr down = work.notation.apply(Exprs.sum(ways.stream()
                .map(way -> Shortening.withWholePowersTakenApart(way.average()))
                .toList()));
        double error = exact.error(down, u);
        if (Double.isFinite(error)
                && (work.request.state() > 0 || u == work.system.settings().critical())) {
            work.notes.add("At the given values" + (work.system.best() == 1 ? "" : ", for u = " + u + ",")
                    + " the unavailability that this gives is " + LeadingFormula.size(error) + ".");
        }
        return exact.isOfUp() ? ONE.minus(down) : down;
    }

    private List<Way> down(Expr chance) {
        List<Way> ways = known.get(chance);
        if (ways == null) {
            Interruption.check();
            ways = rule(chance).stream()
                    .filter(way -> !way.coefficient.isZero())
                    .toList();
            known.put(chance, ways);
        }
        return ways;
    }

    private List<Way> rule(Expr node) {
        if (!node.hasTime()) {
            return List.of(Way.constant(ShortestForm.value(ONE.minus(work.notation.apply(node)))));
        }
        if (!node.isChance() || node.args().stream().anyMatch(arg -> arg.is(NotationKind.EACH))) {
            throw none("a family needs a size");
        }
        return switch (node.chanceKind()) {
            case REPAIRED -> List.of(Way.constant(repaired(node)));
            case TESTED -> tested(node);
            case CHAIN -> List.of(Way.constant(chain(Generator.of(node))));
            case ALL -> node.args().stream().map(this::down).reduce(List.of(), RareEvents::plus);
            case COPIES -> times(List.of(Way.constant(node.arg(Arg.COUNT))), down(node.arg(Arg.MEMBER)));
            case NOT -> allDown(node.operand());
            case AT_LEAST, CONSECUTIVE -> group(node);
            case DECISION -> decided(down(node.arg(Arg.PIVOT)), down(node.arg(Arg.UP)), down(node.arg(Arg.DOWN)));
            case MIXTURE ->
                node.terms().stream()
                        .map(part -> times(List.of(Way.constant(part.amount())), down(part.chance())))
                        .reduce(List.of(), RareEvents::plus);
            case DECAY,
                    ERLANG,
                    GAMMA_TAIL,
                    NORMAL_TAIL,
                    ODDS,
                    UNIFORM,
                    DELAYED,
                    AGED,
                    CUSTOM,
                    ALL_OF,
                    RATIO,
                    DEGRADING,
                    FIRST,
                    SHORTENED_ROW,
                    STANDBY,
                    PHASES,
                    CONVOLUTION,
                    UNBROKEN,
                    DIAGRAM,
                    FLOWING -> throw none("a member is neither repaired nor tested, so it is not rarely down");
        };
    }

    /** The ways in which a product of chances of being down comes true. */
    private List<Way> allDown(Expr product) {
        if (product.is(ChanceKind.ALL)) {
            return product.args().stream()
                    .map(this::allDown)
                    .reduce(RareEvents::times)
                    .orElseThrow();
        }
        if (product.is(ChanceKind.ALL_OF)) {
            throw none("a family needs a size");
        }
        return product.is(ChanceKind.COPIES)
                ? power(allDown(product.arg(Arg.MEMBER)), product.arg(Arg.COUNT))
                : down(Chances.not(product));
    }

    private Expr repaired(Expr node) {
        Expr life = exact.mean(node.arg(Arg.CURVE), u);
        Expr repair = exact.mean(node.arg(Arg.REPAIR), u);
        if (repair.equals(Exprs.INFINITY)) {
            throw none("a repair has no mean");
        }
        return life.equals(Exprs.INFINITY) ? ZERO : repair.over(life);
    }

    private List<Way> tested(Expr node) {
        Expr term = work.withSigns(
                        u,
                        signs -> Optional.of(
                                FirstTerms.ofRisk(Simplifier.simplify(node.arg(Arg.CURVE)), signs, work.notation)
                                        .term()))
                .orElseThrow(Lead::unknown);
        PowerLaw law = PowerLaw.ofHazard(term)
                .filter(found -> !term.isZero())
                .orElseThrow(() -> none("a tested member's F has no first term in t"));
        return List.of(new Way(law.rate(), node.arg(Arg.PERIOD), law.shape()));
    }

    /** A state's share is what flows in from those one move nearer to the start, over its rate of going back. */
    private static Expr chain(Generator chain) {
        Map<Integer, List<Generator.Move>> leaving =
                chain.transitions().stream().collect(Collectors.groupingBy(Generator.Move::from));
        if (chain.starts().size() > 1 || chain.size() > MOST_TERMS) {
            throw none("its chain is too large, or has several first states");
        }
        Map<Integer, Expr> front = Map.of(chain.starts().get(0).to(), ONE);
        Set<Integer> seen = new HashSet<>(front.keySet());
        List<Expr> down = new ArrayList<>();
        while (!front.isEmpty()) {
            Map<Integer, Expr> next = new LinkedHashMap<>();
            front.forEach((state, share) -> leaving.getOrDefault(state, List.of()).stream()
                    .filter(move -> !seen.contains(move.to()))
                    .forEach(move -> next.merge(move.to(), share.times(move.rate()), Expr::plus)));
            next.replaceAll((state, flow) -> flow.over(leaving.getOrDefault(state, List.of()).stream()
                    .filter(move -> seen.contains(move.to()))
                    .map(Generator.Move::rate)
                    .reduce(Expr::plus)
                    .orElseThrow(() -> none("a state of its chain has no direct way back"))));
            seen.addAll(next.keySet());
            next.forEach((state, share) -> down.add(chain.isUp(state) ? ZERO : share));
            next.keySet().removeIf(state -> !chain.isUp(state));
            front = next;
        }
        return Shortening.least(Exprs.sum(down));
    }

    private List<Way> group(Expr node) {
        Expr m = node.arg(Arg.THRESHOLD);
        List<Term> members = node.terms();
        boolean vote = node.is(ChanceKind.AT_LEAST);
        Expr surplus = Term.total(members).minus(m).plus(1);
        if (members.size() == 1) {
            return times(
                    List.of(Way.constant(vote ? Exprs.binomial(members.get(0).amount(), m.plus(-1)) : surplus)),
                    power(down(members.get(0).chance()), vote ? surplus : m));
        }
        if (!m.isWhole() || !Term.areCounted(members) || Term.total(members).whole() > MOST_TERMS) {
            throw none("a group of unlike members is too large, or needs its counts");
        }
        List<List<Way>> row = Term.spelledOut(members).stream().map(this::down).toList();
        int size = (int) (vote ? surplus : m).whole();
        return vote
                ? VoteRule.recurrence(
                        size,
                        row,
                        List.of(Way.constant(ONE)),
                        List.of(),
                        (member, fewer, enough) -> plus(enough, times(member, fewer)))
                : IntStream.rangeClosed(0, row.size() - size)
                        .mapToObj(from -> row.subList(from, from + size).stream()
                                .reduce(RareEvents::times)
                                .orElseThrow())
                        .reduce(List.of(), RareEvents::plus);
    }

    /** A way to fail with the pivot up needs no failure of the pivot. */
    private static List<Way> decided(List<Way> pivot, List<Way> up, List<Way> down) {
        List<Way> more = new ArrayList<>(down);
        up.forEach(more::remove);
        return plus(up, times(pivot, more));
    }

    private static List<Way> plus(List<Way> a, List<Way> b) {
        requireFew(a.size() + b.size());
        return Stream.concat(a.stream(), b.stream()).toList();
    }

    private static List<Way> times(List<Way> a, List<Way> b) {
        requireFew(a.size() * b.size());
        return a.stream().flatMap(first -> b.stream().map(first::times)).toList();
    }

    private static void requireFew(int terms) {
        if (terms > MOST_TERMS) {
            throw none("it has more than " + MOST_TERMS + " ways to fail");
        }
    }

    /** Ways of one power are raised as their sum. */
    private static List<Way> power(List<Way> ways, Expr exponent) {
        if (ways.stream().map(way -> List.of(way.period, way.power)).distinct().count() <= 1) {
            return ways.stream()
                    .limit(1)
                    .map(way -> new Way(
                            Exprs.sum(ways.stream().map(Way::coefficient).toList())
                                    .pow(exponent),
                            way.period,
                            way.power.times(exponent)))
                    .toList();
        }
        if (!Exprs.isSmallWhole(exponent)) {
            throw none("a count is too large, or has no value");
        }
        return Collections.nCopies((int) exponent.whole(), ways).stream()
                .reduce(List.of(Way.constant(ONE)), RareEvents::times);
    }
}
