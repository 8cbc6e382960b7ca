/**
 * Seeded random streams that can be restarted and saved. It touches no other Scrubjay package.
 */
@NullMarked
package dev.scrubjay.random.internal;

import org.jspecify.annotations.NullMarked;
