package dev.safeform.numeric.program;

import java.util.List;

/**
 * Where the integrand of ∫ g dM is not smooth.
 *
 * @param fixed values of the point
 * @param mirrored values of t minus the point
 * @param bounded whether g has no pole at a kink
 */
public record Knots(List<Double> fixed, List<Double> mirrored, boolean bounded) implements Detail {
    public static final Knots NONE = new Knots(List.of(), List.of(), false);

    public int count() {
        return fixed.size() + mirrored.size();
    }
}
