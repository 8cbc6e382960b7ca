/**
 * What has happened: the error log, the ground truth, the words that may be in error, and counts of accesses. It
 * changes no cell.
 */
@NullMarked
package dev.scrubjay.memory.internal.observe;

import org.jspecify.annotations.NullMarked;
