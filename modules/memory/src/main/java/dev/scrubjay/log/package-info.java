/**
 * The error log: what controllers report, counted, latched, kept and passed to listeners.
 */
@NullMarked
package dev.scrubjay.log;

import org.jspecify.annotations.NullMarked;
