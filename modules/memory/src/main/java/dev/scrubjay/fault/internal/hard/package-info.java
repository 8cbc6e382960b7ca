/**
 * The scenario keys of stuck cells, rows and columns.
 */
@NullMarked
package dev.scrubjay.fault.internal.hard;

import org.jspecify.annotations.NullMarked;
