/** From bytes to a syntax tree. The only package that sees ANTLR. */
@NullMarked
package dev.safeform.syntax;

import org.jspecify.annotations.NullMarked;
