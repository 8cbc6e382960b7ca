/**
 * What a built-in code says about itself: its name, strength and warnings. The folders below hold the machinery and
 * the families. It touches only the code and cell packages.
 */
@NullMarked
package dev.scrubjay.code.internal;

import org.jspecify.annotations.NullMarked;
