/** Runs a program, in doubles or with an unbounded exponent. */
@NullMarked
package dev.safeform.numeric.machine;

import org.jspecify.annotations.NullMarked;
