/**
 * The running memory. Machine only joins the parts in the folders below, none of which knows it. Hosts and studies
 * drive the same parts.
 */
@NullMarked
package dev.scrubjay.memory.internal;

import org.jspecify.annotations.NullMarked;
