/**
 * Spectra of LET and of energy, and the files that hold them. Ions and protons both use it.
 */
@NullMarked
package dev.scrubjay.fault.internal.spectrum;

import org.jspecify.annotations.NullMarked;
