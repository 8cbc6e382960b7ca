/**
 * Makes the scrub visits that can matter, when the policy's schedule says, and counts the rest.
 */
@NullMarked
package dev.scrubjay.memory.internal.scrub;

import org.jspecify.annotations.NullMarked;
