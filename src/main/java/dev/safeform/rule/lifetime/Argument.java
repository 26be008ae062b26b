package dev.safeform.rule.lifetime;

import dev.safeform.expr.SymbolSpelling;
import dev.safeform.rule.Range;

/** An argument of a lifetime. The subset {u+1, …, z} lies inside {u, …, z}, so its effect tells how it may change with u. */
public record Argument(String name, Range range, Effect effect) {
    public static final Argument RATE = new Argument("rate", Range.RATE, Effect.SHORTENS);
    public static final Argument SCALE = new Argument("scale", Range.POSITIVE, Effect.LENGTHENS);
    public static final Argument SHAPE = new Argument("shape", Range.POSITIVE, Effect.RESHAPES);

    public static final Argument LOCATION = new Argument("location", Range.NOT_NEGATIVE, Effect.LENGTHENS);

    /** What a larger value does to the lifetime, while the other arguments stay. */
    public enum Effect {
        LENGTHENS,
        SHORTENS,
        /** The two curves may cross. */
        RESHAPES
    }

    /** Its name in a sentence: "the rate", but "mu". */
    public String inWords() {
        return SymbolSpelling.GREEK.containsKey(name) ? name : "the " + name;
    }

    /** What stands before its value in a drawing. */
    public String caption() {
        return range == Range.CURVE
                ? ""
                : SymbolSpelling.GREEK.containsKey(name) ? SymbolSpelling.GREEK.get(name) + " = " : name + " ";
    }
}
