/**
 * Binary BCH codes of any length: the generator, division by it, and the algebraic decoder. It touches only the code
 * machinery and finite fields.
 */
@NullMarked
package dev.scrubjay.code.internal.bch;

import org.jspecify.annotations.NullMarked;
