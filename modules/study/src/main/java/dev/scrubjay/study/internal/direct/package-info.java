/**
 * Plain Monte Carlo: whole missions, counted.
 */
@NullMarked
package dev.scrubjay.study.internal.direct;

import org.jspecify.annotations.NullMarked;
