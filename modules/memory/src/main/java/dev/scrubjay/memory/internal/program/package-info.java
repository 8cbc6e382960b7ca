/**
 * Program files: ELF and Intel HEX. A file is read and checked whole. It touches no memory.
 */
@NullMarked
package dev.scrubjay.memory.internal.program;

import org.jspecify.annotations.NullMarked;
