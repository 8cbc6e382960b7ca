/**
 * The Java that src/main/c/native.c calls as its baseline. It touches nothing.
 */
@NullMarked
package dev.scrubjay.benchmarks.internal.jni;

import org.jspecify.annotations.NullMarked;
