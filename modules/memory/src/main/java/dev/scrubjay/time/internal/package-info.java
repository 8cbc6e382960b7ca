/**
 * The range of the simulated clock, and going back to its start. It touches only the input package.
 */
@NullMarked
package dev.scrubjay.time.internal;

import org.jspecify.annotations.NullMarked;
