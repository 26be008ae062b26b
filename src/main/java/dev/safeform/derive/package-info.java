/** From a checked structure to the expression tree of S(t,u): one small class for each rule of the mathematics. */
@NullMarked
package dev.safeform.derive;

import org.jspecify.annotations.NullMarked;
