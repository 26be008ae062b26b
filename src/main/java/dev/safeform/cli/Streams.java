package dev.safeform.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;

/** The standard streams of one run. */
record Streams(InputStream in, OutputStream out, PrintWriter err) {}
