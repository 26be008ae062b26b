/** Sets formulas: one printer for each notation. */
@NullMarked
package dev.safeform.print;

import org.jspecify.annotations.NullMarked;
