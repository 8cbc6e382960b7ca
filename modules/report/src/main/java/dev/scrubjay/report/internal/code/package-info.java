/**
 * Lays out codes, words and analyses as text and JSON. It touches only the codes and the shared report forms.
 */
@NullMarked
package dev.scrubjay.report.internal.code;

import org.jspecify.annotations.NullMarked;
