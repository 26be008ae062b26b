/** Shared units and networks as binary decision diagrams. The only package that sees LogicNG. */
@NullMarked
package dev.safeform.derive.diagram;

import org.jspecify.annotations.NullMarked;
