/** Evaluates ordinary notation to many digits, and rounds its numbers. */
@NullMarked
package dev.safeform.formula.digits;

import org.jspecify.annotations.NullMarked;
