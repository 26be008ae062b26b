package dev.safeform.rule;

import dev.safeform.expr.Expr;

/** A value that must lie in a range, with words for it, such as "a rate". */
public record Condition(String what, Expr value, Range range) {}
