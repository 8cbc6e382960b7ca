/**
 * Shows the replay of a beam log as text or JSON. It only reads results.
 */
@NullMarked
package dev.scrubjay.report.internal.replay;

import org.jspecify.annotations.NullMarked;
