/** Judges any run, cycle by cycle, at the host's port and the RAM's. It allows all that a right design may do. */
@NullMarked
package dev.scrubjay.rtl.internal.scoreboard;

import org.jspecify.annotations.NullMarked;
