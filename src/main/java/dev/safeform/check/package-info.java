/** Reads declarations into a model: resolves names, checks values, and reports every fault. */
@NullMarked
package dev.safeform.check;

import org.jspecify.annotations.NullMarked;
