/** Formulas as typed, in interval arithmetic at whatever precision they need. Doubles are held against these values. */
@NullMarked
package dev.safeform.precise;

import org.jspecify.annotations.NullMarked;
