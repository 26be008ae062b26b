package dev.safeform;

import dev.safeform.diagnostic.Message;
import java.util.List;

/** An error or a warning about a model. */
public final class Diagnostic {
    private final Message message;

    private Diagnostic(Message message) {
        this.message = message;
    }

    static List<Diagnostic> of(List<Message> messages) {
        return messages.stream().map(Diagnostic::new).toList();
    }

    /** Returns true for an error and false for a warning. */
    public boolean isError() {
        return message.isError();
    }

    /** Returns the name of the file, or an empty string if this is about no one place. */
    public String file() {
        return message.span() == null ? "" : message.span().source().name();
    }

    /** Returns the line, counted from 1, or 0 if this is about no one place. */
    public int line() {
        return message.span() == null ? 0 : message.span().line();
    }

    /** Returns the column in characters, counted from 1, or 0 if this is about no one place. */
    public int column() {
        return message.span() == null ? 0 : message.span().column();
    }

    /** Returns what is wrong. */
    public String message() {
        return message.text();
    }

    /** Returns a likely mend, or an empty string. */
    public String mend() {
        return message.mend();
    }

    /** Returns the place, the message, the source line and the mend, as the command line shows them. */
    @Override
    public String toString() {
        return message.render();
    }
}
