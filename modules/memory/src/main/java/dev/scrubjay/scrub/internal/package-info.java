/**
 * The built-in scrub policies, one to a file, each with its scenario keys.
 */
@NullMarked
package dev.scrubjay.scrub.internal;

import org.jspecify.annotations.NullMarked;
