/**
 * Writes the faults of a run to a file, and injects them again exactly.
 */
@NullMarked
package dev.scrubjay.recording;

import org.jspecify.annotations.NullMarked;
