/**
 * The rare-event estimator: which strata to sample and how much, and from the samples of single words to the failure
 * of the memory. docs/studies.md explains the method.
 */
@NullMarked
package dev.scrubjay.study.internal.rare;

import org.jspecify.annotations.NullMarked;
