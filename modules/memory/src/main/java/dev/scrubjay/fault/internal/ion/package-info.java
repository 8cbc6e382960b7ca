/**
 * Heavy ions: their upset rates, their clusters and their scenario keys.
 */
@NullMarked
package dev.scrubjay.fault.internal.ion;

import org.jspecify.annotations.NullMarked;
