package dev.safeform.check;

import dev.safeform.diagnostic.Interruption;
import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import dev.safeform.syntax.Parsing;
import dev.safeform.syntax.Slips;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tries each proposed mend on the text before it is offered. A mend works if its fault is then gone, and any error that
 * comes to light has a mend that works in turn. Where none works, a message keeps its general advice.
 */
final class Mends {
    /** Bounds on the work: so many messages are looked at, and so many texts of so many characters in all checked. */
    private static final int MOST_MESSAGES = 50;

    private static final int MOST_TRIALS = 50;
    private static final int MOST_CHARACTERS = 500_000;
    private static final int LONGEST_CHAIN = 6;

    /** A model's text, with what is set from outside. */
    private record Input(Source source, Overrides overrides) {
        Input after(Mend mend) {
            return mend.source().equals(source)
                    ? new Input(mend.mended(), overrides)
                    : new Input(source, overrides.after(mend));
        }
    }

    /** A message by its place and words, to find it again in a changed text. */
    private record Fault(String source, int line, int column, String text) {
        static Fault of(Message message) {
            Span span = message.span();
            return span == null
                    ? new Fault("", 0, 0, message.text())
                    : new Fault(span.source().name(), span.line(), span.column(), message.text());
        }

        static Fault after(Mend mend, Message message) {
            Fault fault = of(message);
            return message.span() == null
                    ? fault
                    : new Fault(fault.source, fault.line, mend.column(message.span()), fault.text);
        }
    }

    private final Map<Input, List<Message>> tried = new HashMap<>();
    private final Map<Source, Slips> slips = new HashMap<>();
    private long characters;

    private Mends() {}

    /** The messages about an input, each with the advice of its mends that work. */
    static List<Message> offer(Source source, Overrides overrides, List<Message> messages) {
        Mends mends = new Mends();
        Input input = new Input(source, overrides);
        return Stream.concat(
                        messages.stream().limit(MOST_MESSAGES).map(message -> mends.advised(input, messages, message)),
                        messages.stream().skip(MOST_MESSAGES))
                .toList();
    }

    private Message advised(Input input, List<Message> all, Message message) {
        String advice = proposals(message)
                .filter(mend -> works(input, all, message, mend, LONGEST_CHAIN))
                .map(Mend::advice)
                .collect(Collectors.joining("; "))
                .replaceAll("\\?; [^?]*did you mean ", " or ");
        return new Message(
                message.isError(),
                message.span(),
                message.text(),
                advice.isEmpty() ? message.mend() : advice,
                List.of());
    }

    private Stream<Mend> proposals(Message message) {
        Span span = message.span();
        List<Mend> near = span == null || !message.isError() || isSpent()
                ? List.of()
                : slips.computeIfAbsent(span.source(), Slips::new).at(span);
        return Stream.concat(near.stream(), message.proposals().stream()).distinct();
    }

    private boolean works(Input input, List<Message> before, Message fault, Mend mend, int chain) {
        Input mended = input.after(mend);
        if (!tried.containsKey(mended) && isSpent()) {
            return false;
        }
        List<Message> after = tried.computeIfAbsent(mended, this::check);
        if (after.stream().map(Fault::of).anyMatch(Fault.after(mend, fault)::equals)) {
            return false;
        }
        Set<Fault> known =
                before.stream().map(message -> Fault.after(mend, message)).collect(Collectors.toSet());
        List<Message> fresh = after.stream()
                .filter(message -> message.isError() && !known.contains(Fault.of(message)))
                .toList();
        return fresh.isEmpty()
                || (chain > 1
                        && fresh.stream()
                                .allMatch(error -> proposals(error)
                                        .anyMatch(next -> works(mended, after, error, next, chain - 1))));
    }

    private boolean isSpent() {
        return tried.size() >= MOST_TRIALS || characters > MOST_CHARACTERS;
    }

    private List<Message> check(Input input) {
        Interruption.check();
        characters += input.source.text().length();
        try {
            return Checker.checkWithoutMends(Parsing.document(input.source), input.overrides)
                    .warnings();
        } catch (Refusal refusal) {
            return refusal.messages();
        }
    }
}
