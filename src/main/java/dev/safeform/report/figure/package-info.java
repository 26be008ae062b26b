/** Charts as plain data, and their SVG, PNG and pgfplots forms. Only this package sees JFreeChart and Batik. */
@NullMarked
package dev.safeform.report.figure;

import org.jspecify.annotations.NullMarked;
