/**
 * Finite fields, and the codes over symbols that are built on them. It touches only the linear algebra.
 */
@NullMarked
package dev.scrubjay.code.internal.algebra;

import org.jspecify.annotations.NullMarked;
