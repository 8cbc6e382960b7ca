/**
 * The faults of one word in a span of time, drawn as they come or tilted towards failure.
 */
@NullMarked
package dev.scrubjay.study.internal.rare.fault;

import org.jspecify.annotations.NullMarked;
