/**
 * One weighted sample: a word, a gap between its visits, and forced faults, put through the real controller.
 */
@NullMarked
package dev.scrubjay.study.internal.rare.word;

import org.jspecify.annotations.NullMarked;
