/**
 * Linear algebra over GF(2): parity-check matrices, sets of errors, and decoding by a table of syndromes. It touches
 * no other code package.
 */
@NullMarked
package dev.scrubjay.code.internal.linear;

import org.jspecify.annotations.NullMarked;
