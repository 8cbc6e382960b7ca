/**
 * Reads text files and numbers as people save and type them. It touches only the input package.
 */
@NullMarked
package dev.scrubjay.input.internal;

import org.jspecify.annotations.NullMarked;
