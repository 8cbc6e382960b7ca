/**
 * The cells behind the controller's port: where each word lies, its first contents, and the defects over it. It
 * touches the store.
 */
@NullMarked
package dev.scrubjay.memory.internal.array;

import org.jspecify.annotations.NullMarked;
