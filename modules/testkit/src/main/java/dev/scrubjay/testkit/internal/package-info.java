/**
 * What the contracts run: a bench and a reference for controllers, a stand-in memory for scrub schedules, and the
 * checks of codes. It knows nothing of the public package.
 */
@NullMarked
package dev.scrubjay.testkit.internal;

import org.jspecify.annotations.NullMarked;
