/** The fault-model contract: a process on a bench with its own clock and stream, and in a real memory. */
@NullMarked
package dev.scrubjay.testkit.internal.fault;

import org.jspecify.annotations.NullMarked;
