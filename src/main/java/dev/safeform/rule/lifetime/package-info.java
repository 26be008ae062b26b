/** The lifetimes, a class for each. */
@NullMarked
package dev.safeform.rule.lifetime;

import org.jspecify.annotations.NullMarked;
