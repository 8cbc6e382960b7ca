/**
 * Long BCH codes beside Linux's lib/bch.c: the same results, and the time of each. The script run-bch starts it.
 */
@NullMarked
package dev.scrubjay.benchmarks.internal.bch;

import org.jspecify.annotations.NullMarked;
