/** Special functions, the routines for large groups, and numbers with an unbounded exponent. */
@NullMarked
package dev.safeform.numeric.kernel;

import org.jspecify.annotations.NullMarked;
