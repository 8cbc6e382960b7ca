/**
 * What this module offers the other modules beside its public API: files, numbers and words as people save and type
 * them, words in arrays, and plug-ins by name. It touches only the input package.
 */
@NullMarked
package dev.scrubjay.ecc.internal.spi;

import org.jspecify.annotations.NullMarked;
