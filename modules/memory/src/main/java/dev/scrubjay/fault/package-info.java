/**
 * Faults on physical cells: exact ones through the injector, and random ones from fault models. It never sees
 * codes.
 */
@NullMarked
package dev.scrubjay.fault;

import org.jspecify.annotations.NullMarked;
