package dev.safeform.model;

import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.ValueKind;
import dev.safeform.rule.Condition;
import dev.safeform.rule.Gate;
import dev.safeform.rule.LimitRule;
import dev.safeform.rule.LocalSharingRule;
import dev.safeform.rule.Range;
import dev.safeform.rule.lifetime.Distribution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a system is made of. A block that is used twice is one object, so walks must remember nodes by identity: the
 * equality of these records follows every path.
 */
public sealed interface Structure
        permits Structure.Lifetime,
                Named,
                Structure.Group,
                Structure.Standby,
                Structure.Network,
                Mixture,
                Structure.Aged,
                Structure.EqualSharing,
                Structure.LocalSharing,
                Structure.LimitLaw,
                Structure.Unsized,
                Operation,
                Renewed,
                Crews,
                Markov {
    /** A pass that treats each structure in a way of its own. */
    interface Visitor<R> {
        R lifetime(Lifetime lifetime);

        R named(Named named);

        R group(Group group);

        R standby(Standby standby);

        R network(Network network);

        R mixture(Mixture mixture);

        R aged(Aged aged);

        R equalSharing(EqualSharing sharing);

        R localSharing(LocalSharing sharing);

        R limit(LimitLaw limit);

        R operation(Operation operation);

        R repaired(Renewed.Repaired repaired);

        R tested(Renewed.Tested tested);

        R crews(Crews crews);

        R markov(Markov markov);

        R unsized(Unsized unsized);
    }

    <R> R accept(Visitor<R> visitor);

    /** What the values that it holds itself must be. Export, goal seeking and the signs in formulas go by these. */
    Stream<Condition> conditions();

    /** The members that are listed in it, with each family written out if it has a size. */
    default List<Member> members() {
        return List.of();
    }

    /** The structures directly inside this one. */
    default List<Structure> parts() {
        return members().stream().map(Member::structure).toList();
    }

    /** The same, with each family by its general member. */
    default List<Structure> generalParts() {
        return parts();
    }

    /** The ends of the ranges of its own families. */
    default Stream<Expr> bounds() {
        return Stream.empty();
    }

    /** The values that this structure holds itself, without those of its parts. */
    default Stream<Expr> values() {
        return conditions().map(Condition::value);
    }

    /** Whether it is one part: a lifetime or a chain, or a mixture or an aged, repaired or tested form of such. */
    default boolean isLifetime() {
        return walk().stream()
                .allMatch(part -> part instanceof Lifetime
                        || part instanceof Named
                        || part instanceof Mixture
                        || part instanceof Aged
                        || part instanceof Renewed
                        || part instanceof Markov
                        || part instanceof Unsized);
    }

    /** Whether it is declared as one physical unit, wherever it stands. */
    default boolean shared() {
        return false;
    }

    /** This structure without the names around it. */
    default Structure unnamed() {
        return this instanceof Named named ? named.body().unnamed() : this;
    }

    /** Every distinct structure in this one, itself first. */
    default List<Structure> walk() {
        return walk(Structure::parts);
    }

    /** The same, with each family by its general member. */
    default List<Structure> walkInGeneral() {
        return walk(Structure::generalParts);
    }

    /** Those that are not inside a member which is renewed as one. */
    default List<Structure> walkOutside() {
        return walk(part -> part instanceof Renewed ? List.of() : part.parts());
    }

    /** Those that are reached by going into the chosen structures of each. */
    default List<Structure> walk(Function<Structure, List<Structure>> inside) {
        Set<Structure> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Structure> found = new ArrayList<>();
        Deque<Structure> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Structure next = pending.pop();
            if (seen.add(next)) {
                found.add(next);
                List<Structure> parts = inside.apply(next);
                for (int i = parts.size() - 1; i >= 0; i--) {
                    pending.push(parts.get(i));
                }
            }
        }
        return found;
    }

    /** One part with a lifetime. */
    record Lifetime(Span span, Distribution distribution) implements Structure {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.lifetime(this);
        }

        @Override
        public Stream<Condition> conditions() {
            return distribution.conditions();
        }
    }

    /**
     * Members joined by a gate.
     *
     * @param threshold the m of "at least m" or "consecutive m"; n for a series and 1 for a parallel group
     */
    record Group(Gate gate, Expr threshold, Lineup<Member> lineup) implements Structure {
        public static Group series(List<Member> members) {
            return new Group(
                    Gate.SERIES,
                    Member.total(members),
                    Lineup.of(members.stream().map(Lineup.Entry::single).toList()));
        }

        public Expr size() {
            return lineup.total(Member::count);
        }

        @Override
        public List<Member> members() {
            return lineup.all();
        }

        @Override
        public List<Structure> generalParts() {
            return lineup.general().map(Member::structure).toList();
        }

        @Override
        public Stream<Expr> bounds() {
            return lineup.bounds();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.group(this);
        }

        @Override
        public Stream<Condition> conditions() {
            return gate == Gate.SERIES || gate == Gate.PARALLEL
                    ? Member.counts(members(), Range.COPIES, Range.SOME_COPIES)
                    : Member.counts(
                            members(),
                            Range.COUNT,
                            Range.SOME,
                            new Condition("m", threshold, gate == Gate.AT_LEAST ? Range.SOME : Range.RUN),
                            new Condition("the number of members less m", size().minus(threshold), Range.NOT_NEGATIVE));
        }
    }

    /** Spares that take over in order. They age at {@code dormancy} times their rate while they wait. */
    record Standby(Lineup<Member> lineup, Expr switching, Expr dormancy) implements Structure {
        @Override
        public List<Member> members() {
            return lineup.all();
        }

        @Override
        public List<Structure> generalParts() {
            return lineup.general().map(Member::structure).toList();
        }

        @Override
        public Stream<Expr> bounds() {
            return lineup.bounds();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.standby(this);
        }

        @Override
        public Stream<Condition> conditions() {
            return Member.counts(
                    members(),
                    Range.SOME,
                    Range.SOME,
                    new Condition("the switch probability", switching, Range.PROBABILITY),
                    new Condition("the dormancy", dormancy, Range.PROBABILITY));
        }
    }

    /** Units joined by one-way links, which name them by their position in {@code members}. */
    record Network(List<Member> members, List<Link> links) implements Structure {
        public static final int IN = -1;
        public static final int OUT = -2;

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.network(this);
        }

        @Override
        public Stream<Condition> conditions() {
            return Stream.empty();
        }
    }

    /** A member that has lasted so long already. */
    record Aged(Structure member, Expr age) implements Structure {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.aged(this);
        }

        @Override
        public List<Structure> parts() {
            return List.of(member);
        }

        @Override
        public Stream<Condition> conditions() {
            return Stream.of(new Condition("an age", age, Range.NOT_NEGATIVE));
        }
    }

    /** A one-way link of a network. */
    record Link(int from, int to) {}

    /** Identical exponential members of one rate that share a load equally; {@code stress} is the papers' c. */
    record EqualSharing(Group group, Expr rate, Expr stress) implements Structure {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.equalSharing(this);
        }

        @Override
        public List<Structure> parts() {
            return List.of(group);
        }

        @Override
        public Stream<Condition> conditions() {
            return Member.counts(group.members(), Range.COUNT, Range.SOME, new Condition("c", stress, Range.POSITIVE));
        }
    }

    /** A series with local load sharing. q may hold u and the variables of {@link LocalSharingRule}. */
    record LocalSharing(Group group, Expr q) implements Structure {
        /** What is left of member i's lifetime once member j has degraded. */
        public Expr left(long i, long j) {
            return LocalSharingRule.left(q, i, j);
        }

        @Override
        public Stream<Expr> values() {
            return Stream.of(q);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.localSharing(this);
        }

        @Override
        public List<Structure> parts() {
            return List.of(group);
        }

        @Override
        public Stream<Condition> conditions() { // Any other q is not one value, and may have none in the best state.
            return q.is(ValueKind.SYMBOL) && q.args().isEmpty()
                    ? Member.counts(group.members(), Range.SOME, Range.SOME, new Condition("q", q, Range.PART))
                    : Member.counts(group.members(), Range.SOME, Range.SOME);
        }
    }

    /** What cannot be told until its indices have values: a network, a process, or which shared unit is meant. */
    record Unsized(Span span, String what) implements Structure {
        public Refusal refusal() {
            return new Refusal(
                    span,
                    what + " needs values for its sizes and indices",
                    "give them values, in the model or with --set");
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.unsized(this);
        }

        @Override
        public Stream<Condition> conditions() {
            return Stream.empty();
        }
    }

    /** The limit law of a regular structure. */
    record LimitLaw(Structure exact, LimitRule rule) implements Structure {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.limit(this);
        }

        @Override
        public List<Structure> parts() {
            return List.of(exact);
        }

        @Override
        public Stream<Condition> conditions() {
            return Stream.concat(
                    Stream.of(new Condition("the rate in a limit law", rule.rate(), Range.POSITIVE)),
                    Stream.of(new Condition("the number of subsystems", rule.k(), Range.TWO_OR_MORE))
                            .filter(count -> rule.growing() == LimitRule.Growing.BOTH));
        }
    }
}
