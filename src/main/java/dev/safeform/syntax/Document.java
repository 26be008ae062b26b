package dev.safeform.syntax;

import dev.safeform.diagnostic.Message;
import dev.safeform.diagnostic.Source;
import java.util.List;

/**
 * A parsed model file.
 *
 * @param errors the syntax errors; the declarations that have none are still there
 * @param numbers every distinct number, as typed
 */
public record Document(Source source, List<Declaration> declarations, List<Message> errors, List<String> numbers) {}
