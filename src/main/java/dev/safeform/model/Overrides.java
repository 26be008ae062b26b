package dev.safeform.model;

import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import dev.safeform.syntax.Node;
import dev.safeform.syntax.Parsing;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the user changed from outside the file: parameter values by name, the critical state and the risk level. */
public record Overrides(
        Map<String, Node> values,
        @Nullable Node critical,
        @Nullable Node risk) {
    public static final Overrides NONE = new Overrides(Map.of(), null, null);

    /** A finite number as if it had been typed, in a source of the given name. */
    public static Node literal(String sourceName, double value) {
        String digits = Context.show(value);
        return new Node.Literal(new Span(new Source(sourceName, digits), 1, 1, digits.length()), digits);
    }

    /** The same, with the value that the mend changes read again. */
    Overrides after(Mend mend) {
        UnaryOperator<Node> read =
                node -> node.span().source().equals(mend.source()) ? Parsing.value(mend.mended()) : node;
        Map<String, Node> all = new LinkedHashMap<>(values);
        all.replaceAll((name, node) -> read.apply(node));
        return new Overrides(all, critical, risk == null ? null : read.apply(risk));
    }

    public Overrides with(Map<String, Node> more) {
        Map<String, Node> all = new LinkedHashMap<>(values);
        all.putAll(more);
        return new Overrides(Collections.unmodifiableMap(all), critical, risk);
    }
}
