/** The command line: thin calls to the public API. */
@NullMarked
package dev.safeform.cli;

import org.jspecify.annotations.NullMarked;
