/**
 * Reads users' tables as spreadsheets and scripts save them. It touches only the input packages.
 */
@NullMarked
package dev.scrubjay.table.internal;

import org.jspecify.annotations.NullMarked;
