/**
 * Reads users' tables as spreadsheets and scripts save them. It touches only the input packages.
 */
@NullMarked
package dev.scrubjay.memory.internal.spi.table;

import org.jspecify.annotations.NullMarked;
