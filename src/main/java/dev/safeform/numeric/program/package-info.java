/** The branch-free program that the evaluator runs and the exporters write out. */
@NullMarked
package dev.safeform.numeric.program;

import org.jspecify.annotations.NullMarked;
