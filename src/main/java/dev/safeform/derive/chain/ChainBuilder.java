package dev.safeform.derive.chain;

import dev.safeform.derive.chain.Census.Kind;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Generator;
import dev.safeform.expr.Generator.Move;
import dev.safeform.expr.Inliner;
import dev.safeform.expr.PhaseType;
import dev.safeform.expr.PowerLaw;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import dev.safeform.model.Crews;
import dev.safeform.model.Markov;
import dev.safeform.model.Member;
import dev.safeform.model.Mixture;
import dev.safeform.model.Named;
import dev.safeform.model.Operation;
import dev.safeform.model.Renewed;
import dev.safeform.model.Structure;
import dev.safeform.model.Structure.Group;
import dev.safeform.model.Structure.Lifetime;
import dev.safeform.model.Structure.Network;
import dev.safeform.model.Structure.Standby;
import dev.safeform.rule.Gate;
import dev.safeform.rule.lifetime.Argument;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Builds the chain of a structure that shares no unit with anything outside it, in one state. Rates stay symbols. */
public final class ChainBuilder {
    /** No chain over more members than this, each on its own, is within the limits. */
    private static final int MOST_LISTED = 5000;

    /** What the builder needs of the derivation. */
    public interface Source {
        /** The safety function, with no named piece. */
        Expr law(Structure structure);

        boolean holdsShared(Structure structure);

        boolean restores(Structure structure);

        boolean sharesLoad();

        /** The value in the state at hand, which then shapes the chain. */
        Expr pinned(Expr value);

        /** The state at hand. It then shapes the chain too. */
        int state();

        Refusal needsSize();
    }

    private final Source source;
    private final IdentityHashMap<Structure, Dynamics> made = new IdentityHashMap<>();
    private final List<Kind> shared = new ArrayList<>();
    private int allKinds;

    private ChainBuilder(Source source) {
        this.source = source;
    }

    /** A lifetime ends when the structure is first down. */
    public static Exploration of(Structure structure, boolean lifetime, Source source) {
        ChainBuilder builder = new ChainBuilder(source);
        Dynamics whole = builder.composed(structure);
        builder.shared.add(new Kind(whole, 1, "", false));
        return Exploration.of(
                builder.shared.size() == 1 ? whole : Assembly.sharing(builder.shared), lifetime, builder.allKinds);
    }

    private long count(Expr count) {
        return source.pinned(count).whole();
    }

    private Dynamics member(Structure structure) {
        Dynamics dynamics = made.get(structure);
        if (dynamics == null) {
            boolean open = source.restores(structure)
                    || source.holdsShared(structure)
                    || structure.unnamed() instanceof Renewed;
            dynamics = open ? composed(structure) : new Listed(lifetime(structure));
            made.put(structure, dynamics);
        }
        return dynamics;
    }

    private Generator lifetime(Structure structure) {
        if (structure instanceof Named named && !named.formals().isEmpty()) {
            throw source.needsSize();
        }
        Structure inner = structure instanceof Named named
                ? named.body()
                : structure instanceof Renewed renewed ? renewed.member() : null;
        if (inner != null) {
            return lifetime(inner);
        }
        if (structure instanceof Structure.EqualSharing sharing && !source.sharesLoad()) {
            return lifetime(sharing.group());
        }
        boolean composite = structure instanceof Group
                || structure instanceof Standby
                || structure instanceof Network
                || structure instanceof Crews
                || structure instanceof Markov
                || structure instanceof Mixture;
        if (composite
                && !(structure instanceof Group series
                        && series.gate() == Gate.SERIES
                        && PowerLaw.isExponential(source.law(series)))) {
            return of(structure, true, source).chain();
        }
        Expr survival = source.law(structure);
        return PhaseType.of(survival)
                .or(() -> PhaseType.of(withShapes(structure, survival)))
                .orElseThrow(() -> Refusal.inexact(
                        structure.walk().stream()
                                .flatMap(part -> part instanceof Lifetime law ? Stream.of(law.span()) : Stream.empty())
                                .findFirst()
                                .orElse(null),
                        "members that depend on one another through repair need a Markov chain, and " + name(structure)
                                + " is not made of exponential stages"));
    }

    private static String name(Structure law) {
        return law instanceof Lifetime lifetime
                ? "`" + lifetime.span().text().replaceAll("\\s+", " ") + "`"
                : "a member that is aged or shares load";
    }

    /** Whether a law is made of exponential stages, and of how many, may rest on its values. */
    private Expr withShapes(Structure structure, Expr survival) {
        Set<Expr> shaping = new HashSet<>();
        for (Structure part : structure.walk()) {
            part.conditions()
                    .filter(condition -> condition.range().whole)
                    .forEach(condition -> shaping.add(condition.value()));
            if (part instanceof Lifetime law) {
                law.distribution().values().forEach((argument, value) -> {
                    if (argument.name().equals("shape") || argument.equals(Argument.LOCATION)) {
                        shaping.add(value);
                    }
                });
            }
        }
        shaping.forEach(source::pinned);
        Set<Symbol> symbols = shaping.stream()
                .flatMap(value -> Trees.parameters(value).stream())
                .collect(Collectors.toSet());
        boolean byState = shaping.stream().anyMatch(value -> Trees.contains(value, Exprs.U));
        return Inliner.writingOut(symbols::contains)
                .apply(byState ? survival.with(Exprs.U, Exprs.number(source.state())) : survival);
    }

    private Dynamics composed(Structure structure) {
        structure.bounds().forEach(source::pinned);
        if (structure instanceof Named named) {
            return named(named);
        }
        if (structure instanceof Renewed.Repaired repaired) {
            return new Listed(lifetime(repaired.member())
                    .repairedBy(lifetime(repaired.repair()))
                    .orElseThrow(() -> Refusal.inexact(
                            repaired.span(),
                            "a Markov chain cannot hold a repaired member whose life or repair may take no time")));
        }
        if (structure instanceof Renewed.Tested tested) {
            throw Refusal.inexact(
                    tested.span(),
                    "this tested member stands in for, or shares crews with, members that are not renewed at the same times");
        }
        if (structure instanceof Markov markov) {
            return markov(markov);
        }
        if (structure instanceof Mixture mixture) {
            return new Dynamics.Choice(
                    mixture.weights(),
                    mixture.parts().stream().map(this::member).toList());
        }
        if (structure instanceof Network network) {
            return Assembly.network(network.links(), kinds(network, Order.POSITIONS));
        }
        if (structure instanceof Crews crews) {
            crews.group().bounds().forEach(source::pinned);
            return group(crews.group(), count(crews.count()));
        }
        if (structure instanceof Structure.Unsized unsized) {
            throw unsized.refusal();
        }
        if (structure instanceof Operation) {
            throw new Refusal("each mode of an operation has a chain of its own", "choose one with --mode");
        }
        return structure instanceof Group || structure instanceof Standby
                ? group(structure, Long.MAX_VALUE)
                : new Listed(lifetime(structure));
    }

    private Dynamics named(Named named) {
        if (!named.formals().isEmpty()) {
            throw source.needsSize();
        }
        Dynamics body = member(named.body());
        if (!named.shared()) {
            return body;
        }
        shared.add(new Kind(body, 1, named.label(), false));
        return new Dynamics.Reference(shared.size() - 1);
    }

    private Dynamics markov(Markov markov) {
        int subset = source.state();
        List<Integer> order = IntStream.range(0, markov.states().size())
                .boxed()
                .sorted(Comparator.comparing(state -> markov.states().get(state).level() < subset))
                .toList();
        int[] numbers = new int[order.size()];
        IntStream.range(0, numbers.length).forEach(place -> numbers[order.get(place)] = place + 1);
        return new Listed(
                new Generator(
                        (int) markov.states().stream()
                                .filter(state -> state.level() >= subset)
                                .count(),
                        Stream.concat(
                                        Stream.of(new Move(Generator.START, numbers[0], Exprs.ONE)),
                                        markov.moves().stream()
                                                .map(move -> new Move(
                                                        numbers[move.from()], numbers[move.to()], move.rate())))
                                .toList()),
                state -> markov.states().get(order.get(state - 1)).name());
    }

    /** Which like members may be counted together: all, neighbours, or none. */
    private enum Order {
        ANY,
        LIST,
        POSITIONS
    }

    private Dynamics group(Structure structure, long crews) {
        if (structure instanceof Standby standby) {
            return new Spares(kinds(standby, Order.LIST), crews, standby.switching(), standby.dormancy());
        }
        Group group = (Group) structure;
        long threshold = count(group.threshold());
        return group.gate() == Gate.CONSECUTIVE
                ? Assembly.row(threshold, kinds(group, Order.POSITIONS), crews)
                : Assembly.vote(threshold, kinds(group, crews < Long.MAX_VALUE ? Order.LIST : Order.ANY), crews);
    }

    private List<Kind> kinds(Structure group, Order order) {
        List<Kind> kinds = new ArrayList<>();
        Map<Dynamics, Integer> places = new HashMap<>();
        for (Member member : group.members()) {
            long count = count(member.count());
            if (count == 0) {
                continue;
            }
            Dynamics one = member(member.structure());
            boolean needsCrew = order != Order.ANY && member.structure().unnamed() instanceof Renewed.Repaired;
            String label = member.structure() instanceof Named named
                    ? named.label()
                    : group.members().size() == 1 ? "" : "#" + (kinds.size() + 1);
            int like = places.getOrDefault(one, -1);
            if (order == Order.POSITIONS
                    || (order == Order.LIST && !(one instanceof Listed listed && listed.isPlain()))) {
                Exploration.requireFew(kinds.size() + count > MOST_LISTED ? Double.POSITIVE_INFINITY : 0, 0);
                LongStream.rangeClosed(1, count)
                        .forEach(copy ->
                                kinds.add(new Kind(one, 1, count == 1 ? label : label + "#" + copy, needsCrew)));
            } else if (like >= 0
                    && (order == Order.ANY
                            || (like == kinds.size() - 1 && kinds.get(like).needsCrew() == needsCrew))) {
                Kind before = kinds.get(like);
                kinds.set(
                        like,
                        new Kind(one, before.count() + count, before.label().equals(label) ? label : "", needsCrew));
            } else {
                places.put(one, kinds.size());
                kinds.add(new Kind(one, count, label, needsCrew));
            }
        }
        allKinds += kinds.size();
        return kinds;
    }
}
