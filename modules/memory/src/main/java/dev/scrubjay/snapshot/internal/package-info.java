/**
 * Shared pieces of the snapshot format.
 */
@NullMarked
package dev.scrubjay.snapshot.internal;

import org.jspecify.annotations.NullMarked;
