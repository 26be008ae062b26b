/**
 * The safeform API, and the only package that programs may rely on. Start at {@link dev.safeform.Safeform}.
 *
 * <p>Every object is immutable and may be shared between threads. A wrong model, or a result that cannot be had at all,
 * throws {@link dev.safeform.ModelException}; a single number that cannot be had to nine digits is NaN. The library
 * never prints and never exits.
 */
@NullMarked
package dev.safeform;

import org.jspecify.annotations.NullMarked;
