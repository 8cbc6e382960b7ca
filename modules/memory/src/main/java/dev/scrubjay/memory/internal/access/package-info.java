/**
 * The host's reads and writes, from byte addresses down to calls of the controller.
 */
@NullMarked
package dev.scrubjay.memory.internal.access;

import org.jspecify.annotations.NullMarked;
