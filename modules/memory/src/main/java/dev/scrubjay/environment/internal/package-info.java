/**
 * The scenario keys of environments.
 */
@NullMarked
package dev.scrubjay.environment.internal;

import org.jspecify.annotations.NullMarked;
