/**
 * The built-in fault models' workings and scenario keys.
 */
@NullMarked
package dev.scrubjay.fault.internal;

import org.jspecify.annotations.NullMarked;
