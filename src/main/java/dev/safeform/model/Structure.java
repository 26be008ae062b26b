package dev.safeform.model;

import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.Symbol;
import dev.safeform.expr.Trees;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a system is made of. A block that is used twice is one object, so walks must remember nodes by identity: the
 * equality of these records follows every path.
 */
public sealed interface Structure {
    /** The structures directly inside this one. */
    List<Structure> parts();

    /** The values that this structure holds itself, without those of its parts. */
    Stream<Expr> values();

    /** This structure without the names around it. */
    default Structure unnamed() {
        return this instanceof Named named ? named.body().unnamed() : this;
    }

    /** Every distinct structure in this one, itself first. */
    default List<Structure> walk() {
        Set<Structure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Structure> found = new ArrayList<>();
        Deque<Structure> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Structure next = pending.pop();
            if (seen.add(next)) {
                found.add(next);
                List<Structure> parts = next.parts();
                for (int i = parts.size() - 1; i >= 0; i--) {
                    pending.push(parts.get(i));
                }
            }
        }
        return found;
    }

    /** The families of lifetimes, with the arguments that a {@link Lifetime} holds for each. */
    enum Law {
        /** (rate). */
        EXPONENTIAL,
        /** (rate). */
        RAYLEIGH,
        /** (shape, rate). */
        WEIBULL_BY_RATE,
        /** (shape, scale). */
        WEIBULL_BY_SCALE,
        /** (shape, rate). */
        ERLANG,
        /** (shape, rate). */
        GAMMA,
        /** (mu, sigma). */
        LOGNORMAL,
        /** (a formula in t). */
        SURVIVAL
    }

    /** One part with a lifetime. Its arguments may depend on u. */
    record Lifetime(Span span, Law law, List<Expr> arguments) implements Structure {
        @Override
        public Stream<Expr> values() {
            return arguments.stream();
        }

        @Override
        public List<Structure> parts() {
            return List.of();
        }
    }

    /**
     * Copies of a structure in a row.
     *
     * @param counted whether the user wrote a count, even {@code 1 *}
     */
    record Member(Span span, Expr count, boolean counted, Structure structure) {
        static List<Structure> structures(List<Member> members) {
            return members.stream().map(Member::structure).toList();
        }

        public static Expr total(List<Member> members) {
            return Exprs.sum(members.stream().map(Member::count).toList());
        }
    }

    /** The ways in which a {@link Group} joins its members. */
    enum Gate {
        SERIES,
        PARALLEL,
        AT_LEAST,
        CONSECUTIVE
    }

    /**
     * Members joined by a gate.
     *
     * @param threshold the m of "at least m" or "consecutive m"; n for a series and 1 for a parallel group
     */
    record Group(Gate gate, Expr threshold, List<Member> members) implements Structure {
        public Expr size() {
            return Member.total(members);
        }

        @Override
        public Stream<Expr> values() {
            return Stream.concat(Stream.of(threshold), members.stream().map(Member::count));
        }

        @Override
        public List<Structure> parts() {
            return Member.structures(members);
        }
    }

    /** Cold spares that take over in order. */
    record Standby(List<Member> members, Expr switching) implements Structure {
        @Override
        public Stream<Expr> values() {
            return Stream.concat(Stream.of(switching), members.stream().map(Member::count));
        }

        @Override
        public List<Structure> parts() {
            return Member.structures(members);
        }
    }

    /** Units joined by one-way links, which name them by their position in {@code nodes}. */
    record Network(List<Member> nodes, List<Link> links) implements Structure {
        public static final int IN = -1;
        public static final int OUT = -2;

        @Override
        public Stream<Expr> values() {
            return Stream.empty();
        }

        @Override
        public List<Structure> parts() {
            return Member.structures(nodes);
        }
    }

    /** A one-way link of a network. */
    record Link(int from, int to) {}

    /** Identical exponential members of one rate that share a load equally; {@code stress} is the papers' c. */
    record EqualSharing(Group group, Expr rate, Expr stress) implements Structure {
        @Override
        public Stream<Expr> values() {
            return Stream.of(stress);
        }

        @Override
        public List<Structure> parts() {
            return List.of(group);
        }
    }

    /** A series with local load sharing. q may hold u and the three variables below. */
    record LocalSharing(Group group, Expr q) implements Structure {
        public static final Expr AFFECTED = Symbol.variable("i", 0);
        public static final Expr DEGRADED = Symbol.variable("j", 0);
        public static final Expr DISTANCE = Symbol.variable("d", 0);

        /** What is left of member i's lifetime once member j has degraded. */
        public Expr left(long i, long j) {
            return i == j
                    ? Exprs.ONE
                    : Trees.substitute(
                            q,
                            Map.of(
                                    AFFECTED,
                                    Exprs.number(i),
                                    DEGRADED,
                                    Exprs.number(j),
                                    DISTANCE,
                                    Exprs.number(Math.abs(i - j))));
        }

        @Override
        public Stream<Expr> values() {
            return Stream.of(q);
        }

        @Override
        public List<Structure> parts() {
            return List.of(group);
        }
    }

    /**
     * A declared component, block or system.
     *
     * @param label its name, followed by its arguments as typed if it has any
     */
    record Named(String label, boolean isComponent, boolean shared, Structure body) implements Structure {
        @Override
        public Stream<Expr> values() {
            return Stream.empty();
        }

        @Override
        public List<Structure> parts() {
            return List.of(body);
        }
    }

    /** A system with modes. Either the modes have shares, or there are transitions. */
    record Operation(List<Mode> modes, List<Transition> transitions) implements Structure {
        @Override
        public Stream<Expr> values() {
            return Stream.concat(
                    modes.stream()
                            .flatMap(mode ->
                                    Stream.concat(Stream.ofNullable(mode.share), Stream.ofNullable(mode.initial))),
                    transitions.stream()
                            .flatMap(move -> Stream.concat(
                                    Stream.of(move.probability),
                                    move.sojourn == null ? Stream.ofNullable(move.mean) : move.sojourn.values())));
        }

        @Override
        public List<Structure> parts() {
            return modes.stream().map(Mode::structure).toList();
        }
    }

    /**
     * A mode of an operation. Shares and initial probabilities add up to 1.
     *
     * @param recurrent whether the process keeps coming back to it
     */
    record Mode(
            String name,
            Structure structure,
            @Nullable Expr share,
            @Nullable Expr initial,
            boolean recurrent) {
        public Mode with(Structure other) {
            return new Mode(name, other, share, initial, recurrent);
        }
    }

    /** A move between modes, named by position. It has either a sojourn or only a mean. */
    record Transition(
            Span span,
            int from,
            int to,
            Expr probability,
            @Nullable Lifetime sojourn,
            @Nullable Expr mean) {}

    /** The regular structures that have limit laws. */
    enum Arrangement {
        SERIES_OF_PARALLELS,
        SERIES_OF_SHARING_PARALLELS,
        PARALLEL_OF_SERIES
    }

    /** Which counts grow in a limit law. */
    enum Growth {
        SUBSYSTEMS,
        COMPONENTS,
        BOTH
    }

    /** The limit law of k subsystems of l components; {@code rate} is λ, divided by c under equal sharing. */
    record LimitLaw(Structure exact, Arrangement arrangement, Growth growing, Expr k, Expr l, Expr rate)
            implements Structure {
        @Override
        public Stream<Expr> values() {
            return Stream.empty();
        }

        @Override
        public List<Structure> parts() {
            return List.of(exact);
        }
    }
}
