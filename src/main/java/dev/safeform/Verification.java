package dev.safeform;

import dev.safeform.output.VerdictRendering;
import dev.safeform.verify.Verdict;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;

/** Whether a claimed formula is right. */
public final class Verification extends Result {
    private final Verdict verdict;

    /**
     * A point at which the claim is wrong.
     *
     * @param parameters the values of those that had none, as {@link Model#with(Map)} takes them
     * @param t NaN for a quantity that does not depend on time
     * @param claimed NaN if the claim has no value there
     */
    public record Counterexample(Map<String, String> parameters, int u, double t, double actual, double claimed) {}

    Verification(Verdict verdict) {
        super(new VerdictRendering(verdict));
        this.verdict = verdict;
    }

    /** Returns true if the claim was proved, or passed every test. */
    public boolean holds() {
        return verdict.holds();
    }

    /** Returns true if exact algebra has shown that the claim holds. */
    public boolean isProved() {
        return verdict.proved();
    }

    /** Returns where the claim fails, if it does. */
    public Optional<Counterexample> counterexample() {
        return Optional.ofNullable(verdict.counterexample())
                .map(found -> new Counterexample(
                        Collections.unmodifiableMap(found.values()),
                        found.state(),
                        found.time(),
                        VerdictRendering.actual(found),
                        VerdictRendering.claimed(found)));
    }
}
