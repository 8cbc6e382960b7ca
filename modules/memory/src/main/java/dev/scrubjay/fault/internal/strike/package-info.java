/**
 * The scenario keys of strikes, whose shapes and shifts ions and protons share.
 */
@NullMarked
package dev.scrubjay.fault.internal.strike;

import org.jspecify.annotations.NullMarked;
