/**
 * Finite fields, and the BCH and Reed-Solomon codes built on them. It touches only the shared code machinery.
 */
@NullMarked
package dev.scrubjay.code.internal.algebra;

import org.jspecify.annotations.NullMarked;
