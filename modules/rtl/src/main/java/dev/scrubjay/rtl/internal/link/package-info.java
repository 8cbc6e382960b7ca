/** The simulator as a child process: steps go in, and cycles come out. It judges nothing. */
@NullMarked
package dev.scrubjay.rtl.internal.link;

import org.jspecify.annotations.NullMarked;
