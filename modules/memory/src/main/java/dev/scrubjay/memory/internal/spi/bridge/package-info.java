/**
 * The Java half of the bridge to C and C++ hosts, whose other half is in modules/native/include/scrubjay/bridge. It is in
 * this jar because a C++ host needs no other. It touches the public API, and NativeMemory.
 */
@NullMarked
package dev.scrubjay.memory.internal.spi.bridge;

import org.jspecify.annotations.NullMarked;
