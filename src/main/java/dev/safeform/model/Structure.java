package dev.safeform.model;

import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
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
import java.util.stream.Stream;

/**
 * What a system is made of. A block that is used twice is one object, so walks must remember nodes by identity: the
 * equality of these records follows every path.
 */
public sealed interface Structure
        permits Structure.Lifetime,
                Structure.Named,
                Structure.Group,
                Structure.Standby,
                Structure.Network,
                Structure.Mixture,
                Structure.Aged,
                Structure.EqualSharing,
                Structure.LocalSharing,
                Structure.LimitLaw,
                Operation {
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
    }

    <R> R accept(Visitor<R> visitor);

    /** What the values that it holds itself must be. Export, goal seeking and the signs in formulas go by these. */
    Stream<Condition> conditions();

    /** The members that are listed in it. */
    default List<Member> members() {
        return List.of();
    }

    /** The structures directly inside this one. */
    default List<Structure> parts() {
        return members().stream().map(Member::structure).toList();
    }

    /** The values that this structure holds itself, without those of its parts. */
    default Stream<Expr> values() {
        return conditions().map(Condition::value);
    }

    /** Whether it is one part: a lifetime, or a mixture or an aged form of such. */
    default boolean isLifetime() {
        return walk().stream()
                .allMatch(part -> part instanceof Lifetime
                        || part instanceof Named
                        || part instanceof Mixture
                        || part instanceof Aged);
    }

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

    /**
     * Copies of a structure in a row.
     *
     * @param counted whether the user wrote a count, even {@code 1 *}
     */
    record Member(Span span, Expr count, boolean counted, Structure structure) {
        public static Expr total(List<Member> members) {
            return Exprs.sum(members.stream().map(Member::count).toList());
        }

        /** The count of a member lies in one range if it has neighbours, and in another if it stands alone. */
        static Stream<Condition> counts(List<Member> members, Range range, Range alone, Condition... more) {
            return members.size() == 1
                    ? Stream.concat(Stream.of(new Condition("a count", members.get(0).count, alone)), Stream.of(more))
                    : Stream.of(
                                    members.stream().map(member -> new Condition("a count", member.count, range)),
                                    Stream.of(
                                            new Condition("the number of members", total(members), Range.ONE_OR_MORE)),
                                    Stream.of(more))
                            .flatMap(part -> part);
        }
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
     * A declared component, block or system.
     *
     * @param label its name, followed by its arguments as typed if it has any
     */
    record Named(String label, boolean isComponent, boolean shared, Structure body) implements Structure {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.named(this);
        }

        @Override
        public List<Structure> parts() {
            return List.of(body);
        }

        @Override
        public Stream<Condition> conditions() {
            return Stream.empty();
        }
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
        public <R> R accept(Visitor<R> visitor) {
            return visitor.group(this);
        }

        @Override
        public Stream<Condition> conditions() {
            return gate == Gate.SERIES || gate == Gate.PARALLEL
                    ? Member.counts(members, Range.COPIES, Range.SOME_COPIES)
                    : Member.counts(
                            members,
                            Range.COUNT,
                            Range.SOME,
                            new Condition("m", threshold, gate == Gate.AT_LEAST ? Range.SOME : Range.RUN),
                            new Condition("the number of members less m", size().minus(threshold), Range.NOT_NEGATIVE));
        }
    }

    /** Cold spares that take over in order. */
    record Standby(List<Member> members, Expr switching) implements Structure {

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.standby(this);
        }

        @Override
        public Stream<Condition> conditions() {
            return Member.counts(
                    members,
                    Range.SOME,
                    Range.SOME,
                    new Condition("the switch probability", switching, Range.PROBABILITY));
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

    /** One of its parts, drawn anew for each copy. The weights add up to 1. */
    record Mixture(List<Expr> weights, List<Structure> parts) implements Structure {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.mixture(this);
        }

        @Override
        public Stream<Condition> conditions() {
            return Weights.conditions(weights);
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
            return Member.counts(group.members, Range.COUNT, Range.SOME, new Condition("c", stress, Range.POSITIVE));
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
                    ? Member.counts(group.members, Range.SOME, Range.SOME, new Condition("q", q, Range.PART))
                    : Member.counts(group.members, Range.SOME, Range.SOME);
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
