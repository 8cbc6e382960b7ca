/**
 * What this module offers the other modules beside its public API: files and numbers as people save and type them,
 * and plug-ins by name. It touches only the input package.
 */
@NullMarked
package dev.scrubjay.ecc.internal.spi;

import org.jspecify.annotations.NullMarked;
