package dev.safeform.model;

import dev.safeform.expr.Expr;
import dev.safeform.expr.Exprs;
import dev.safeform.expr.IndexRange;
import dev.safeform.expr.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Members, parts or modes in their order, of which some may be families.
 *
 * @param all every one on its own; a family with no size is there by its general item
 */
public record Lineup<T>(List<Entry<T>> entries, List<T> all) {
    /**
     * One item, or a family of them.
     *
     * @param ranges from the outermost; none for a single item
     * @param general the item for any values of the indices
     * @param written the item for each of their values; null if a range has no size, or lies in another general item
     */
    public record Entry<T>(
            List<IndexRange> ranges, T general, @Nullable List<T> written) {
        public static <T> Entry<T> single(T item) {
            return new Entry<>(List.of(), item, List.of(item));
        }

        public boolean isFamily() {
            return !ranges.isEmpty();
        }

        public List<T> items() {
            return written == null ? List.of(general) : written;
        }

        public Stream<Expr> bounds() {
            return ranges.stream().flatMap(range -> Stream.of(range.from(), range.to()));
        }

        /** The whole entry, from the term of its general item. */
        public Term term(Term one) {
            return outwards(one, IndexRange::each);
        }

        Expr sum(Expr value) {
            return outwards(value, (range, inner) -> range.sum(inner, List.of()));
        }

        /** Whether a value differs from one item to the next. */
        public boolean varies(Expr value) {
            return ranges.stream().anyMatch(range -> range.isIn(value));
        }

        private <V> V outwards(V innermost, BiFunction<IndexRange, V, V> wrap) {
            V wrapped = innermost;
            for (int i = ranges.size() - 1; i >= 0; i--) {
                wrapped = wrap.apply(ranges.get(i), wrapped);
            }
            return wrapped;
        }

        public <R> Entry<R> map(Function<T, R> change) {
            R changed = change.apply(general);
            return isFamily()
                    ? new Entry<>(
                            ranges,
                            changed,
                            written == null
                                    ? null
                                    : written.stream().map(change).toList())
                    : single(changed);
        }
    }

    public static <T> Lineup<T> of(List<Entry<T>> entries) {
        List<T> all = new ArrayList<>();
        entries.forEach(entry -> all.addAll(entry.items()));
        return new Lineup<>(List.copyOf(entries), List.copyOf(all));
    }

    public <R> Lineup<R> map(Function<T, R> change) {
        return of(entries.stream().map(entry -> entry.map(change)).toList());
    }

    public boolean hasFamily() {
        return entries.stream().anyMatch(Entry::isFamily);
    }

    public boolean isSized() {
        return entries.stream().allMatch(entry -> entry.written != null);
    }

    public Stream<T> general() {
        return entries.stream().map(Entry::general);
    }

    public Stream<Expr> bounds() {
        return entries.stream().flatMap(Entry::bounds);
    }

    /** The sum of a value over all items, for any sizes. */
    public Expr total(Function<T, Expr> value) {
        return Exprs.sum(entries.stream()
                .map(entry -> entry.sum(value.apply(entry.general)))
                .toList());
    }
}
