/**
 * Replays the bit flips of a beam test through an emulated memory, to learn what a code would have done. It uses a
 * memory's public interface, as a host does.
 */
@NullMarked
package dev.scrubjay.replay;

import org.jspecify.annotations.NullMarked;
