/** The code contract, and the error patterns that it tries. */
@NullMarked
package dev.scrubjay.testkit.internal.code;

import org.jspecify.annotations.NullMarked;
