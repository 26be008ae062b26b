/** Puts together the formula that a user asks for, from the tree of S(t,u) and the algebra on it. */
@NullMarked
package dev.safeform.formula;

import org.jspecify.annotations.NullMarked;
