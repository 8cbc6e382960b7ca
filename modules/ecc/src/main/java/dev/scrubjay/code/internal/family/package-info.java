/**
 * The built-in code families, one file each. Their constructions fix what is stored, so they never change. It
 * touches only the code packages, cells and input.
 */
@NullMarked
package dev.scrubjay.code.internal.family;

import org.jspecify.annotations.NullMarked;
