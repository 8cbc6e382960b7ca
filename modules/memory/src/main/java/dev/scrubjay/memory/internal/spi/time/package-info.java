/**
 * The range of the simulated clock, and a queue of words by time. It touches only the input package.
 */
@NullMarked
package dev.scrubjay.memory.internal.spi.time;

import org.jspecify.annotations.NullMarked;
