/** The formulas of docs/mathematics.md, a class for each. A rule takes trees and gives a tree. */
@NullMarked
package dev.safeform.rule;

import org.jspecify.annotations.NullMarked;
