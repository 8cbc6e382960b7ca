/**
 * The Java side of libscrubjay. Each method of a class named Calls stands behind a function of scrubjay.h, which documents
 * it. A struct is given as longs in the order of its fields. It touches the public API, and the memory module's bridge.
 */
@NullMarked
package dev.scrubjay.clib.internal;

import org.jspecify.annotations.NullMarked;
