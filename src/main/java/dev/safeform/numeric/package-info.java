/** The curve of a tree, and its moments, quantiles and transforms. Only these packages see Hipparchus. */
@NullMarked
package dev.safeform.numeric;

import org.jspecify.annotations.NullMarked;
