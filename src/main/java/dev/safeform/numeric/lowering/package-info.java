/** Rewrites a tree as a program that loses no digits. */
@NullMarked
package dev.safeform.numeric.lowering;

import org.jspecify.annotations.NullMarked;
