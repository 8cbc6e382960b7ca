/**
 * Counts what a code does with every error of a class, by running its decoder. It touches only codes, cells and
 * input.
 */
@NullMarked
package dev.scrubjay.code.analysis;

import org.jspecify.annotations.NullMarked;
