/** Answers design questions: which unit matters, and what another value of a parameter would bring. */
@NullMarked
package dev.safeform.design;

import org.jspecify.annotations.NullMarked;
