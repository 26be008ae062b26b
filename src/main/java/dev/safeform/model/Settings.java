package dev.safeform.model;

import dev.safeform.expr.Rational;

/** The settings of a model; {@code best} is the best state z, and {@code timeUnit} is empty if there is none. */
public record Settings(String title, int best, int critical, Rational riskLevel, String timeUnit) {}
