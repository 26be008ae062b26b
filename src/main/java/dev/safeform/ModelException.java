package dev.safeform;

import dev.safeform.diagnostic.Message;
import java.util.List;
import java.util.stream.Collectors;

/** The model is wrong, or the result cannot be had. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int SHOWN = 100;

    private final transient List<Diagnostic> diagnostics;

    ModelException(List<Message> messages) {
        super(messages.stream().limit(SHOWN).map(Message::render).collect(Collectors.joining("\n"))
                + (messages.size() > SHOWN ? "\n… and " + (messages.size() - SHOWN) + " more" : ""));
        this.diagnostics = Diagnostic.of(messages);
    }

    /** Returns every error, and any warnings found with them, in the order of the file. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
