/**
 * Scrub policies say which word to visit and when; the controller does the visit. They never see contents.
 */
@NullMarked
package dev.scrubjay.scrub;

import org.jspecify.annotations.NullMarked;
