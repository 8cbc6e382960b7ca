/**
 * Snapshots, in files and streams, and checkpoints. It sees a memory only as a SavedMemory.
 */
@NullMarked
package dev.scrubjay.memory.internal.snapshot;

import org.jspecify.annotations.NullMarked;
