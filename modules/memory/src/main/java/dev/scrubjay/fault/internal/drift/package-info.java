/**
 * The scenario keys and tables of drift.
 */
@NullMarked
package dev.scrubjay.fault.internal.drift;

import org.jspecify.annotations.NullMarked;
