/**
 * What the built-in codes share: their descriptions, and encoders and decoders for each shape of matrix. It touches
 * only the code, cell and input packages.
 */
@NullMarked
package dev.scrubjay.code.internal;

import org.jspecify.annotations.NullMarked;
