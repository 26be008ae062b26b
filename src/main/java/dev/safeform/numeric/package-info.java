/**
 * Rewrites a tree as a program that loses no digits, runs it, and integrates and inverts the result. The only package
 * that sees Hipparchus.
 */
@NullMarked
package dev.safeform.numeric;

import org.jspecify.annotations.NullMarked;
