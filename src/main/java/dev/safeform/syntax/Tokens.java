package dev.safeform.syntax;

import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import dev.safeform.syntax.generated.SafeformLexer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;

/** The tokens of a source by position, for text that need not parse. */
final class Tokens {
    private final Source source;
    private final List<Token> all;
    private final int[] groups;

    Tokens(Source source) {
        this.source = source;
        all = List.copyOf(new SafeformLexer(CharStreams.fromString(source.text())).getAllTokens());
        groups = new int[all.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < all.size(); i++) {
            groups[i] = open.isEmpty() ? -all.get(i).getLine() : open.getFirst();
            if (opens(i)) {
                open.push(i);
            } else if (closes(i)) {
                open.poll();
            }
        }
    }

    int size() {
        return all.size();
    }

    /** Empty before the first token and after the last. */
    String text(int i) {
        return has(i) ? all.get(i).getText() : "";
    }

    /** The source from the start of one token to the end of another. */
    String text(int first, int last) {
        Token start = all.get(first);
        return start.getInputStream()
                .getText(Interval.of(start.getStartIndex(), all.get(last).getStopIndex()));
    }

    Span span(int i) {
        return TreeBuilder.span(source, all.get(i));
    }

    int line(int i) {
        return has(i) ? all.get(i).getLine() : 0;
    }

    /** The position of the innermost open bracket; outside all brackets, minus the line. */
    int group(int i) {
        return groups[i];
    }

    boolean opens(int i) {
        return is(i, "(", "[", "{");
    }

    boolean closes(int i) {
        return is(i, ")", "]", "}");
    }

    boolean is(int i, String... texts) {
        return List.of(texts).contains(text(i));
    }

    boolean isNumber(int i) {
        return has(i) && all.get(i).getType() == SafeformLexer.NUMBER;
    }

    boolean isWord(int i) {
        return has(i) && SyntaxErrors.isWord(all.get(i));
    }

    boolean endsOperand(int i) {
        return has(i) && SyntaxErrors.endsOperand(all.get(i));
    }

    /** Whether a token follows the one before it with no space between. */
    boolean isTight(int i) {
        return has(i - 1)
                && has(i)
                && all.get(i - 1).getStopIndex() + 1 == all.get(i).getStartIndex();
    }

    /** The first token that starts at this place or later. */
    int from(int line, int column) {
        int i = 0;
        while (has(i) && (line(i) < line || (line(i) == line && all.get(i).getCharPositionInLine() + 1 < column))) {
            i++;
        }
        return i;
    }

    private boolean has(int i) {
        return i >= 0 && i < all.size();
    }
}
