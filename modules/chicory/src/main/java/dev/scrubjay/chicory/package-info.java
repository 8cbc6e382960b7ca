/**
 * An ECC memory as the linear memory of the Chicory WebAssembly runtime. It uses only the memory's public
 * interface.
 */
@NullMarked
package dev.scrubjay.chicory;

import org.jspecify.annotations.NullMarked;
