package dev.safeform.check;

import dev.safeform.diagnostic.Mend;
import dev.safeform.diagnostic.Source;
import dev.safeform.diagnostic.Span;
import dev.safeform.syntax.Node;
import dev.safeform.syntax.Parsing;
import dev.safeform.table.Tables;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What comes from outside the file: parameter values by name, the critical state, the risk level, and the tables. */
public record Overrides(
        Map<String, Node> values,
        @Nullable Node critical,
        @Nullable Node risk,
        Tables tables) {
    public static final Overrides NONE = of(Tables.none());

    public static Overrides of(Tables tables) {
        return new Overrides(Map.of(), null, null, tables);
    }

    public Overrides withCritical(Node state) {
        return new Overrides(values, state, risk, tables);
    }

    public Overrides withRisk(Node level) {
        return new Overrides(values, critical, level, tables);
    }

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
        return new Overrides(all, critical, risk == null ? null : read.apply(risk), tables);
    }

    public Overrides with(Map<String, Node> more) {
        Map<String, Node> all = new LinkedHashMap<>(values);
        all.putAll(more);
        return new Overrides(Collections.unmodifiableMap(all), critical, risk, tables);
    }
}
