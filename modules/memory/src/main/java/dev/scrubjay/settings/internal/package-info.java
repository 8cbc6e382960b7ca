/**
 * The tree of a scenario's values, the record of what was read from it, and units.
 */
@NullMarked
package dev.scrubjay.settings.internal;

import org.jspecify.annotations.NullMarked;
