/**
 * What a plug-in implements so that a memory that uses it can be saved. It touches no other package.
 */
@NullMarked
package dev.scrubjay.snapshot;

import org.jspecify.annotations.NullMarked;
