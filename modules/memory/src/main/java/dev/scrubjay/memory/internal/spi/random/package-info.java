/**
 * Seeded random streams that can be restarted and saved. It touches no other Scrubjay package.
 */
@NullMarked
package dev.scrubjay.memory.internal.spi.random;

import org.jspecify.annotations.NullMarked;
