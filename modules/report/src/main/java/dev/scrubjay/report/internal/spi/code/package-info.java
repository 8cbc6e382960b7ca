/**
 * Codes, words and comparisons of codes, as text and JSON.
 */
@NullMarked
package dev.scrubjay.report.internal.spi.code;

import org.jspecify.annotations.NullMarked;
