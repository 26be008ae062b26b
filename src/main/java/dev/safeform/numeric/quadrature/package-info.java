/** Adaptive quadrature, interpolation and roots. */
@NullMarked
package dev.safeform.numeric.quadrature;

import org.jspecify.annotations.NullMarked;
