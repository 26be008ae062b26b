package dev.safeform;

import dev.safeform.check.Checker;
import dev.safeform.check.Overrides;
import dev.safeform.design.Variants;
import dev.safeform.diagnostic.Refusal;
import dev.safeform.model.CheckedModel;
import dev.safeform.syntax.Decoder;
import dev.safeform.syntax.Document;
import dev.safeform.syntax.Node;
import dev.safeform.syntax.Parsing;
import dev.safeform.work.Memo;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A checked model. The {@code with} methods give a changed copy, checked again but not parsed again. */
public final class Model {
    private final Overrides overrides;
    private final CheckedModel checked;
    private final Memo<String, SafetySystem> systems = new Memo<>();

    Model(Document document, Overrides overrides) {
        this.overrides = overrides;
        this.checked = Checker.check(document, overrides);
    }

    /** Sets a parameter to the decimal that the double prints as, so 0.1 is exactly one tenth. */
    public Model with(String parameter, double value) {
        return changed(() -> overrides.with(Map.of(Decoder.name(parameter), literal("--set " + parameter, value))));
    }

    /** Sets a parameter to any value of the language, such as {@code "[0.1, 0.2]"} or {@code "0.1 * u"}. */
    public Model with(String parameter, String value) {
        return with(Map.of(parameter, value));
    }

    /** Sets several parameters at once, for values that are only right together. */
    public Model with(Map<String, String> values) {
        return changed(() -> {
            Map<String, Node> nodes = new LinkedHashMap<>();
            values.forEach((name, value) ->
                    nodes.put(Decoder.name(name), Parsing.value(Decoder.clean("--set " + name, value))));
            return overrides.with(nodes);
        });
    }

    /** Sets the critical state r. */
    public Model withCritical(int state) {
        return changed(() -> overrides.withCritical(literal("--critical", state)));
    }

    /** Sets the permitted risk level δ. */
    public Model withRisk(double level) {
        return changed(() -> overrides.withRisk(literal("--risk", level)));
    }

    /** Sets the permitted risk level δ to a value of the language, such as {@code "1/20"}. */
    public Model withRisk(String level) {
        return changed(() -> overrides.withRisk(Parsing.value(Decoder.clean("--risk", level))));
    }

    private Model changed(Supplier<Overrides> change) {
        return Boundary.call(() -> new Model(checked.document(), change.get()));
    }

    private static Node literal(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new Refusal(name + " must be a finite number, but is " + value, "");
        }
        return Overrides.literal(name, value);
    }

    /** Returns the text that the model was read from or, for a fault tree, imported as. Values set afterwards are not in it. */
    public String text() {
        return checked.document().source().text();
    }

    /** Returns the title. */
    public String title() {
        return checked.settings().title();
    }

    /** Returns the names of the systems, in the order of the file. */
    public List<String> systems() {
        return List.copyOf(checked.systems().keySet());
    }

    /** Returns the files that the model has read with {@code column} and {@code rows}. */
    public List<Path> tables() {
        return overrides.tables().files();
    }

    /** Returns the first system. */
    public SafetySystem system() {
        return system(systems().get(0));
    }

    /** Returns the system of this name. It is derived once, however often it is asked for. */
    public SafetySystem system(String name) {
        return Boundary.call(() ->
                systems.get(name, () -> new SafetySystem(Variants.of(checked, overrides, Decoder.name(name)))));
    }

    /** Returns the warnings about the model's text. {@link SafetySystem#warnings} adds those that need numbers. */
    public List<Diagnostic> warnings() {
        return Diagnostic.of(checked.warnings());
    }
}
