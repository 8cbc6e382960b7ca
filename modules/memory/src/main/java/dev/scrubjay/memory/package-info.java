/**
 * The embedding face: build a memory, read and write it, move its clock. It joins all the other parts.
 */
@NullMarked
package dev.scrubjay.memory;

import org.jspecify.annotations.NullMarked;
