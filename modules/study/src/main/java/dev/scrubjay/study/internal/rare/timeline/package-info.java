/**
 * When one word is visited, read and written, in a form that can be asked about any moment of the mission.
 */
@NullMarked
package dev.scrubjay.study.internal.rare.timeline;

import org.jspecify.annotations.NullMarked;
