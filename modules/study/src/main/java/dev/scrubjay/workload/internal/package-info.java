/**
 * The host's reads and writes during a trial. It drives a Machine and knows nothing of estimators.
 */
@NullMarked
package dev.scrubjay.workload.internal;

import org.jspecify.annotations.NullMarked;
