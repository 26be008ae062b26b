/** Exact algebra on trees: simplifying, expanding and integrating. The only package that sees Symja. */
@NullMarked
package dev.safeform.algebra;

import org.jspecify.annotations.NullMarked;
