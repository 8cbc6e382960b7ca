/**
 * Tries what plug-ins claim, and measures what they do not say, before any number rests on it.
 */
@NullMarked
package dev.scrubjay.study.internal.check;

import org.jspecify.annotations.NullMarked;
