/**
 * The command line: picocli commands that parse flags, call the libraries and print.
 */
@NullMarked
package dev.scrubjay.cli.internal;

import org.jspecify.annotations.NullMarked;
