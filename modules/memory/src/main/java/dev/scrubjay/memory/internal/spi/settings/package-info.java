/**
 * The tree of a scenario's values, the record of what was read from it, and units.
 */
@NullMarked
package dev.scrubjay.memory.internal.spi.settings;

import org.jspecify.annotations.NullMarked;
