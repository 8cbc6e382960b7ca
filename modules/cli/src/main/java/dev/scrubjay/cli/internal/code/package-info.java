/**
 * The commands about codes and single words.
 */
@NullMarked
package dev.scrubjay.cli.internal.code;

import org.jspecify.annotations.NullMarked;
