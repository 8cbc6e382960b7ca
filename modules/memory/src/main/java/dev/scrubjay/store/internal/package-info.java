/**
 * Off-heap storage of fixed-width words in Chronicle Bytes. Callers check bounds and lifetime: Chronicle does not.
 */
@NullMarked
package dev.scrubjay.store.internal;

import org.jspecify.annotations.NullMarked;
