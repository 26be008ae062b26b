/** Positions, messages and stated limits, shared by every stage. */
@NullMarked
package dev.safeform.diagnostic;

import org.jspecify.annotations.NullMarked;
