/**
 * The scenario keys of environments.
 */
@NullMarked
package dev.scrubjay.memory.internal.spi.environment;

import org.jspecify.annotations.NullMarked;
