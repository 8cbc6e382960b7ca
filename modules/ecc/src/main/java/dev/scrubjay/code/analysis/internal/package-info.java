/**
 * Runs several analyses for a comparison. It touches only codes, their analysis and cells.
 */
@NullMarked
package dev.scrubjay.code.analysis.internal;

import org.jspecify.annotations.NullMarked;
