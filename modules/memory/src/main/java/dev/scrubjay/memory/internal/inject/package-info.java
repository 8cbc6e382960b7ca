/**
 * Runs the fault processes and puts their faults into cells.
 */
@NullMarked
package dev.scrubjay.memory.internal.inject;

import org.jspecify.annotations.NullMarked;
