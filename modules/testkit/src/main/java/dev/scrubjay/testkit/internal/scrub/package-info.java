/** The scrub-policy contract: a schedule on a bench with no cells, and in a real memory. */
@NullMarked
package dev.scrubjay.testkit.internal.scrub;

import org.jspecify.annotations.NullMarked;
