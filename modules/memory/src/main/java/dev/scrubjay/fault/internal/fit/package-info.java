/**
 * The fit of a Weibull curve to the runs of a beam test, and the tables that hold runs.
 */
@NullMarked
package dev.scrubjay.fault.internal.fit;

import org.jspecify.annotations.NullMarked;
