/**
 * Reads users' parity-check matrices and works out what they correct. It touches only the shared code machinery
 * and input.
 */
@NullMarked
package dev.scrubjay.code.internal.matrix;

import org.jspecify.annotations.NullMarked;
