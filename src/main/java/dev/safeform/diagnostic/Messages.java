package dev.safeform.diagnostic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects messages, so that one run reports them all. */
public final class Messages {
    private final Set<Message> all = new LinkedHashSet<>();

    private final Set<Span> warned = new HashSet<>();
    private final Deque<String> places = new ArrayDeque<>();

    /** Within a family a message says which member it is about, and a place gets only its first warning. */
    public void add(Message message) {
        boolean repeated = !message.isError() && message.span() != null && !warned.add(message.span());
        if (places.isEmpty()) {
            all.add(message);
        } else if (!repeated) {
            String place = " (at " + String.join(", ", places) + ")";
            all.add(new Message(
                    message.isError(), message.span(), message.text() + place, message.mend(), message.proposals()));
        }
    }

    /** Does the work for one member of a family, and gives up if that has a fault. */
    public <T> T forMember(Span span, String place, Supplier<T> work) {
        places.addLast(place);
        try {
            return attempt(span, work).orElseThrow(Refusal::alreadyReported);
        } finally {
            places.removeLast();
        }
    }

    public boolean isInMember() {
        return !places.isEmpty();
    }

    public void error(@Nullable Span span, String text, String mend) {
        add(Message.error(span, text, mend));
    }

    public void warn(@Nullable Span span, String text, String mend) {
        add(Message.warning(span, text, mend));
    }

    /** Does a piece of work; if it is refused, records why, at the span unless the refusal has its own. */
    public <T> Optional<T> attempt(Span span, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Refusal refusal) {
            refusal.messages().forEach(message -> add(message.orAt(span)));
            return Optional.empty();
        }
    }

    /** Maps every item, so that each reports its faults, and gives up afterwards if any had one. */
    public <A, B> List<B> each(List<A> items, Function<A, Span> place, Function<A, B> work) {
        List<B> results = new ArrayList<>();
        for (A item : items) {
            attempt(place.apply(item), () -> work.apply(item)).ifPresent(results::add);
        }
        if (results.size() < items.size()) {
            throw Refusal.alreadyReported();
        }
        return List.copyOf(results);
    }

    /** The warnings in source order; throws with everything if there is an error. */
    public List<Message> finish() {
        List<Message> sorted = all.stream()
                .sorted(Comparator.comparingLong(Messages::position))
                .toList();
        if (sorted.stream().anyMatch(Message::isError)) {
            throw new Refusal(sorted);
        }
        return sorted;
    }

    private static long position(Message message) {
        Span span = message.span();
        return span == null ? 0 : ((long) span.line() << 32) + span.column();
    }
}
