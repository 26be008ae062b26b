package dev.safeform.derive.importance;

/**
 * How a whole depends on one part with the distribution Fᵢ: F = perfect + birnbaum·Fᵢ.
 *
 * @param birnbaum the chance that the whole is up with the part and down without it
 * @param perfect the chance that the whole is down although the part is up
 */
public record Pivot(double birnbaum, double perfect) {
    static final Pivot ITSELF = new Pivot(1, 0);

    /** The chain rule: how the whole depends on a part of this part. No term is negative. */
    Pivot then(Pivot inner) {
        return new Pivot(birnbaum * inner.birnbaum, inner.perfect == 0 ? perfect : perfect + birnbaum * inner.perfect);
    }

    Pivot plus(double weight, Pivot other) {
        return new Pivot(birnbaum + weight * other.birnbaum, perfect + weight * other.perfect);
    }
}
