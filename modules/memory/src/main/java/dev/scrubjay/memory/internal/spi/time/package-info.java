/**
 * The range of the simulated clock, and going back to its start. It touches only the input package.
 */
@NullMarked
package dev.scrubjay.memory.internal.spi.time;

import org.jspecify.annotations.NullMarked;
