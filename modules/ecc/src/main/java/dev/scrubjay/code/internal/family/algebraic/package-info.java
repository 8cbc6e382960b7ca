/**
 * BCH and Reed-Solomon codes by name. It touches only the code machinery.
 */
@NullMarked
package dev.scrubjay.code.internal.family.algebraic;

import org.jspecify.annotations.NullMarked;
