/**
 * Hamming's code and its descendants, which correct one bit or an adjacent pair. It touches only the code machinery.
 */
@NullMarked
package dev.scrubjay.code.internal.family.hamming;

import org.jspecify.annotations.NullMarked;
