/**
 * What to run: the estimator for a point, and the search for a scrub period.
 */
@NullMarked
package dev.scrubjay.study.internal.plan;

import org.jspecify.annotations.NullMarked;
