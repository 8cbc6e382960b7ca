/**
 * A fit of a cross-section to beam runs, as text, JSON and a page with its plot.
 */
@NullMarked
package dev.scrubjay.report.internal.fit;

import org.jspecify.annotations.NullMarked;
