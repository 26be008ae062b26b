/**
 * Writes the programs of {@code numeric} as source code. What differs between languages is in this package's resources:
 * one folder for each, with its syntax and its run-time routines.
 */
@NullMarked
package dev.safeform.export;

import org.jspecify.annotations.NullMarked;
