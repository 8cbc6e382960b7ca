/**
 * Turns a scenario's text into a tree, applies sweeps and settings, and reads each point.
 */
@NullMarked
package dev.scrubjay.scenario.internal;

import org.jspecify.annotations.NullMarked;
