/**
 * The built-in code families, one file each: the plainest here, and the others in a folder for each kind. Their
 * constructions fix what is stored, so they never change. It touches only the code packages, cells and input.
 */
@NullMarked
package dev.scrubjay.code.internal.family;

import org.jspecify.annotations.NullMarked;
