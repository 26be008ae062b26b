package dev.safeform.check;

import static dev.safeform.expr.Exprs.ONE;
import static dev.safeform.expr.Exprs.ZERO;
import static dev.safeform.expr.Exprs.number;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Limit;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Span;
import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.ValueKind;
import dev.safeform.model.Lineup;
import dev.safeform.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads whatever may end in {@code for}: once with its indices as symbols, and once for each of their values. */
record Families(Context context, Values values, Limit limit) {
    Families(Context context, Values values) {
        this(context, values, Limit.FAMILY_MEMBERS);
    }
    /**
     * Something to read, in the scope of its indices.
     *
     * @param indices their values in words; empty for a single item and for a general one
     */
    record Place<A>(A item, Span span, Scope scope, String indices) {}

    Lineup<Place<Node>> places(List<Node> nodes, Scope scope) {
        return places(nodes, Node::span, node -> node instanceof Node.Each each ? each.loops() : List.of(), scope)
                .map(place -> place.item instanceof Node.Each each
                        ? new Place<>(each.body(), each.body().span(), place.scope, place.indices)
                        : place);
    }

    <A> Lineup<Place<A>> places(
            List<A> items, Function<A, Span> span, Function<A, List<Node.Loop>> loops, Scope scope) {
        return Lineup.of(context
                .messages()
                .each(items, span, item -> entry(new Place<>(item, span.apply(item), scope, ""), loops.apply(item)))
                .stream()
                .flatMap(Optional::stream)
                .toList());
    }

    /** The general item comes first, so that a fault of all members is reported once. */
    <A, T> Lineup<T> read(Lineup<Place<A>> places, Function<Place<A>, T> reader) {
        return Lineup.of(context.messages()
                .each(
                        places.entries(),
                        entry -> entry.general().span,
                        entry -> entry.map(place -> at(place, () -> reader.apply(place)))));
    }

    <T> T at(Place<?> place, Supplier<T> work) {
        return place.indices.isEmpty() ? work.get() : context.messages().forMember(place.span, place.indices, work);
    }

    private <A> Optional<Lineup.Entry<Place<A>>> entry(Place<A> whole, List<Node.Loop> loops) {
        if (loops.isEmpty()) {
            return Optional.of(Lineup.Entry.single(whole));
        }
        Arguments.indices(loops.stream().map(Node.Loop::index).toList());
        List<IndexRange> ranges = new ArrayList<>();
        Scope general = whole.scope;
        for (Node.Loop loop : loops) {
            IndexRange range = range(loop, general);
            ranges.add(range);
            general = general.withIndex(loop.index().text(), range.index());
        }
        List<Place<A>> written = new ArrayList<>();
        boolean sized = !whole.scope.isGeneral() && writeOut(whole, loops, written);
        Lineup.Entry<Place<A>> entry = new Lineup.Entry<>(
                List.copyOf(ranges),
                new Place<>(whole.item, whole.span, general, ""),
                sized ? List.copyOf(written) : null);
        // Within one member of another family, what stands in an empty range need have no value.
        if (sized && written.isEmpty() && whole.scope.hasIndices()) {
            entry.bounds().forEach(context::pin);
            return Optional.empty();
        }
        return Optional.of(entry);
    }

    private IndexRange range(Node.Loop loop, Scope scope) {
        IndexRange range = new IndexRange(context.index(loop.index()), end(loop.from(), scope), end(loop.to(), scope));
        if (!range.endsAtSize() || value(range.to()).orElse(0) >= 0) {
            return range;
        }
        // Formulas take the n of 1..n as the number of members.
        if (!range.to().args().isEmpty()) {
            throw new Refusal(
                    loop.to().span(),
                    "a size must be 0 or more, but is " + value(range.to()).orElseThrow(),
                    "write `max(0, " + loop.to().span().text() + ")` if such a range is to be empty");
        }
        return new IndexRange(range.index(), ONE, Exprs.extreme(ValueKind.MAX, List.of(ZERO, range.to())));
    }

    private Expr end(Node node, Scope scope) {
        return context.requireIndex(
                node.span(), "the end of a range", values.constant(node, scope, "the end of a range"));
    }

    private OptionalLong value(Expr end) {
        return context.known(end, 1).stream().mapToLong(Expr::whole).findFirst();
    }

    /** False if a range has no size. */
    private <A> boolean writeOut(Place<A> outer, List<Node.Loop> loops, List<Place<A>> written) {
        if (loops.isEmpty()) {
            return written.add(outer);
        }
        Node.Loop loop = loops.get(0);
        IndexRange range = at(outer, () -> range(loop, outer.scope));
        OptionalLong from = value(range.from());
        OptionalLong to = value(range.to());
        if (from.isEmpty() || to.isEmpty()) {
            return false;
        }
        context.countMembers(
                limit,
                Math.max(0, to.getAsLong() - from.getAsLong() + 1),
                loop.from().span().through(loop.to().span()));
        String name = loop.index().text();
        for (long index = from.getAsLong(); index <= to.getAsLong(); index++) {
            Interruption.check();
            Place<A> inner = new Place<>(
                    outer.item,
                    outer.span,
                    outer.scope.withIndex(name, number(index)),
                    (outer.indices.isEmpty() ? "" : outer.indices + ", ") + name + " = " + index);
            if (!writeOut(inner, loops.subList(1, loops.size()), written)) {
                return false;
            }
        }
        return true;
    }
}
