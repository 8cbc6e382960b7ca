/**
 * Streams the address traces of DRAM simulators. It touches only the input and table packages.
 */
@NullMarked
package dev.scrubjay.trace.internal;

import org.jspecify.annotations.NullMarked;
