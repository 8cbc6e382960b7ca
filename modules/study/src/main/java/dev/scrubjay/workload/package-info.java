/**
 * The plug-in point for the host's reads and writes during a study. It knows nothing of trials or estimators.
 */
@NullMarked
package dev.scrubjay.workload;

import org.jspecify.annotations.NullMarked;
