/**
 * Encoders and decoders: one for any matrix, faster ones for the shapes that memories use most, and the voter. It
 * touches only linear algebra and the descriptions of codes.
 */
@NullMarked
package dev.scrubjay.code.internal.codec;

import org.jspecify.annotations.NullMarked;
