/** From a binding to a simulator program: the design's pins, a top module around it, the compilers and their cache. */
@NullMarked
package dev.scrubjay.rtl.internal.build;

import org.jspecify.annotations.NullMarked;
