/**
 * Lays results out as text tables, JSON, CSV and HTML. It computes no results of its own.
 */
@NullMarked
package dev.scrubjay.report.internal;

import org.jspecify.annotations.NullMarked;
