/**
 * Finds plug-ins by name. It touches only the input package.
 */
@NullMarked
package dev.scrubjay.plugin.internal;

import org.jspecify.annotations.NullMarked;
