/** The immutable expression tree that every formula, number and export comes from. */
@NullMarked
package dev.safeform.expr;

import org.jspecify.annotations.NullMarked;
