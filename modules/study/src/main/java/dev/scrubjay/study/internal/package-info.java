/**
 * Trials, the two estimators, the planner, and the workers that share out the trials.
 */
@NullMarked
package dev.scrubjay.study.internal;

import org.jspecify.annotations.NullMarked;
