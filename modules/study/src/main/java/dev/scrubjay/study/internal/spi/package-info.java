/**
 * All that other modules may use of this one, beyond its public API. Not supported for users.
 */
@NullMarked
package dev.scrubjay.study.internal.spi;

import org.jspecify.annotations.NullMarked;
