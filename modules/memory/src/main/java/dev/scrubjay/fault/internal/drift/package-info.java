/**
 * Ageing cells in a running memory, and the scenario keys and tables that describe them.
 */
@NullMarked
package dev.scrubjay.fault.internal.drift;

import org.jspecify.annotations.NullMarked;
