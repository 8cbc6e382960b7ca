/**
 * Scenario files: a memory, its faults, its scrubbing and a question. It builds memories and runs nothing.
 */
@NullMarked
package dev.scrubjay.scenario;

import org.jspecify.annotations.NullMarked;
