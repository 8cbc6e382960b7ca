/**
 * Keeps the directory of a run: its finished points, and its results in every format.
 */
@NullMarked
package dev.scrubjay.report.internal.output;

import org.jspecify.annotations.NullMarked;
