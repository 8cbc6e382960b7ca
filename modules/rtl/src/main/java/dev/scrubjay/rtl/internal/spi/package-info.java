/** What the command line and the JUnit contract use: a verification, and its results. */
@NullMarked
package dev.scrubjay.rtl.internal.spi;

import org.jspecify.annotations.NullMarked;
