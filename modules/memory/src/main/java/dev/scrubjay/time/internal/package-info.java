/**
 * The range of the simulated clock. It touches only the input package.
 */
@NullMarked
package dev.scrubjay.time.internal;

import org.jspecify.annotations.NullMarked;
