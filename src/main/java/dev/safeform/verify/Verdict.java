package dev.safeform.verify;

import dev.safeform.analysis.DerivedSystem;
import dev.safeform.formula.Request.Topic;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whether a claim holds.
 *
 * @param points at how many it was tested
 * @param digits to how many the two sides were compared, at the least
 * @param free the parameters that have no value
 * @param counterexample null if the claim holds
 */
public record Verdict(
        DerivedSystem system,
        Topic topic,
        boolean proved,
        int points,
        int digits,
        List<String> free,
        @Nullable Counterexample counterexample) {
    /**
     * A point at which the two sides differ.
     *
     * @param values those of the parameters that had none, in the language of the model
     * @param time NaN for a quantity that does not depend on it
     * @param actual null if it is infinite
     * @param claimed null if the claim has no value there
     */
    public record Counterexample(
            Map<String, String> values,
            int state,
            double time,
            @Nullable BigDecimal actual,
            @Nullable BigDecimal claimed) {}

    public boolean holds() {
        return counterexample == null;
    }
}
