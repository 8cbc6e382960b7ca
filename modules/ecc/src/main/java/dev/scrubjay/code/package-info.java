/**
 * Error-correcting codes: the interface, and codes by name. A code knows bits and nothing of memories.
 */
@NullMarked
package dev.scrubjay.code;

import org.jspecify.annotations.NullMarked;
