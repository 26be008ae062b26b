/** Reads parts lists from CSV, tab-separated text and .xlsx; the only user of Commons CSV and fastexcel. */
@NullMarked
package dev.safeform.table;

import org.jspecify.annotations.NullMarked;
