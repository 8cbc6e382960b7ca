/**
 * Reads a fault recording back as a fault model.
 */
@NullMarked
package dev.scrubjay.recording.internal;

import org.jspecify.annotations.NullMarked;
