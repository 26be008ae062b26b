/** How a system depends on each of its units. */
@NullMarked
package dev.safeform.derive.importance;

import org.jspecify.annotations.NullMarked;
