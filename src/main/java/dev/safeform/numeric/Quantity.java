package dev.safeform.numeric;

/** What a {@link Curve} can give. */
public enum Quantity {
    SAFETY,
    DISTRIBUTION,
    DENSITY,
    INTENSITY
}
