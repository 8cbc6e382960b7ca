/**
 * A memory as studies drive it: started again for each trial, or followed one word at a time.
 */
@NullMarked
package dev.scrubjay.memory.internal.spi.trial;

import org.jspecify.annotations.NullMarked;
