/** The reliability block diagram: its layout, and its SVG, PNG and TikZ forms. */
@NullMarked
package dev.safeform.report.diagram;

import org.jspecify.annotations.NullMarked;
