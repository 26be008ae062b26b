/** The checked model: names resolved, values checked, counts kept as counts. */
@NullMarked
package dev.safeform.model;

import org.jspecify.annotations.NullMarked;
