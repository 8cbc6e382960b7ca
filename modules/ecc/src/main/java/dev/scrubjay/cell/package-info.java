/**
 * What one cell is: its levels and the bits that they stand for. It touches no other Scrubjay package.
 */
@NullMarked
package dev.scrubjay.cell;

import org.jspecify.annotations.NullMarked;
