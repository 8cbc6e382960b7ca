/**
 * The machinery that the code families share: parity-check matrices, encoders and decoders. It touches only the
 * code, cell and input packages.
 */
@NullMarked
package dev.scrubjay.code.internal;

import org.jspecify.annotations.NullMarked;
