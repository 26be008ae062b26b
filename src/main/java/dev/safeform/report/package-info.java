/** The plots of a system over time. */
@NullMarked
package dev.safeform.report;

import org.jspecify.annotations.NullMarked;
