/** Checks a formula that someone claims for a system. */
@NullMarked
package dev.safeform.verify;

import org.jspecify.annotations.NullMarked;
