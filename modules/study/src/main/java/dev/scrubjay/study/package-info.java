/**
 * Studies: run a scenario's trials and estimate how often the memory fails, or plan its scrub period.
 */
@NullMarked
package dev.scrubjay.study;

import org.jspecify.annotations.NullMarked;
