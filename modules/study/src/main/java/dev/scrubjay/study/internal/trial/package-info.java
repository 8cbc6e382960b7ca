/**
 * What the estimators share: chunks of trials, their tallies, costs and intervals.
 */
@NullMarked
package dev.scrubjay.study.internal.trial;

import org.jspecify.annotations.NullMarked;
