/**
 * The running memory: cell array, injector, scrub queue, log and clock, joined by the Machine. Studies drive the
 * Machine directly, so they run what embedders run.
 */
@NullMarked
package dev.scrubjay.memory.internal;

import org.jspecify.annotations.NullMarked;
