/** Results as aligned text, JSON, CSV and LaTeX tables. */
@NullMarked
package dev.safeform.output;

import org.jspecify.annotations.NullMarked;
