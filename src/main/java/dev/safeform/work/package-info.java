/** Spreads work over the cores. */
@NullMarked
package dev.safeform.work;

import org.jspecify.annotations.NullMarked;
