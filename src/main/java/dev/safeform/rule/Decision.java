package dev.safeform.rule;

/** S·up + (1 − S)·down, in whatever stands for a chance: a formula, a polynomial or a program. */
public interface Decision<V> {
    V of(V chance, V up, V down);
}
