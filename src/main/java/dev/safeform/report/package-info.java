/** The plots of a system, and the documents that hold them. */
@NullMarked
package dev.safeform.report;

import org.jspecify.annotations.NullMarked;
