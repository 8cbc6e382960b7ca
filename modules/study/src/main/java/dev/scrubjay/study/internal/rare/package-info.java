/**
 * The rare-event estimator: weighted samples in which strikes are forced on one word.
 */
@NullMarked
package dev.scrubjay.study.internal.rare;

import org.jspecify.annotations.NullMarked;
