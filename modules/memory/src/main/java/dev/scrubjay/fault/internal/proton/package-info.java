/**
 * The scenario keys of protons.
 */
@NullMarked
package dev.scrubjay.fault.internal.proton;

import org.jspecify.annotations.NullMarked;
