/**
 * What the built-in fault types share. Each type has a folder of its own.
 */
@NullMarked
package dev.scrubjay.fault.internal;

import org.jspecify.annotations.NullMarked;
