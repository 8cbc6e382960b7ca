/**
 * What an ageing cell's value is, as a function of its level, its rank among like cells and its age, and how it reads.
 * All of it is immutable, and knows nothing of a memory.
 */
@NullMarked
package dev.scrubjay.fault.internal.drift.law;

import org.jspecify.annotations.NullMarked;
