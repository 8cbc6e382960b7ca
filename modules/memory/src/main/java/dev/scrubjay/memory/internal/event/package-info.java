/**
 * Time and turns: the clock, the one event loop, calls to listeners, and the gate that lets one thread in. It knows no
 * other part of the engine.
 */
@NullMarked
package dev.scrubjay.memory.internal.event;

import org.jspecify.annotations.NullMarked;
