/** Writes chances in ordinary notation, and differentiates that. */
@NullMarked
package dev.safeform.formula.notation;

import org.jspecify.annotations.NullMarked;
