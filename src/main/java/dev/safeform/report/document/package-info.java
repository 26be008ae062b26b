/** The report: one outline, written as HTML or as LaTeX. */
@NullMarked
package dev.safeform.report.document;

import org.jspecify.annotations.NullMarked;
