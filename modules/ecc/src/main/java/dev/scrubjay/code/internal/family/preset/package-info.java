/**
 * The SEC-DED codes of real designs, from their published masks. It touches only the code machinery and the Hamming
 * families.
 */
@NullMarked
package dev.scrubjay.code.internal.family.preset;

import org.jspecify.annotations.NullMarked;
