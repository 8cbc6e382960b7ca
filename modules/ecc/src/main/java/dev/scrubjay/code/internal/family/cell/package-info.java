/**
 * Codes that correct errors in one multilevel cell. It touches only the code machinery and cells.
 */
@NullMarked
package dev.scrubjay.code.internal.family.cell;

import org.jspecify.annotations.NullMarked;
