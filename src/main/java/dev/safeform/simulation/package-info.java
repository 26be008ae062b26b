/** Samples lifetimes from the model, as a check on the derived formula. */
@NullMarked
package dev.safeform.simulation;

import org.jspecify.annotations.NullMarked;
