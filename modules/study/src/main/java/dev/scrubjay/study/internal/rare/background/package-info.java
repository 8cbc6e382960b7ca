/**
 * Runs of the whole memory, for what the words share: the pace of a schedule that reacts, and the spares.
 */
@NullMarked
package dev.scrubjay.study.internal.rare.background;

import org.jspecify.annotations.NullMarked;
