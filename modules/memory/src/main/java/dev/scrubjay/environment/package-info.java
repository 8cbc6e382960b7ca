/**
 * How the strength of radiation varies over time. Faults and scrub policies both follow it.
 */
@NullMarked
package dev.scrubjay.environment;

import org.jspecify.annotations.NullMarked;
