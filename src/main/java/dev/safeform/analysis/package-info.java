/** Indicators, values over time and comparisons, all from a system's one expression tree. */
@NullMarked
package dev.safeform.analysis;

import org.jspecify.annotations.NullMarked;
