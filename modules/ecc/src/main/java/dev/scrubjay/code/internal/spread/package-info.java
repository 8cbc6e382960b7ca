/**
 * Partial spreads, from which the codes that correct any error in one cell are made: their sizes, the search for a
 * good one, and its matrix. It touches only linear algebra and finite fields.
 */
@NullMarked
package dev.scrubjay.code.internal.spread;

import org.jspecify.annotations.NullMarked;
