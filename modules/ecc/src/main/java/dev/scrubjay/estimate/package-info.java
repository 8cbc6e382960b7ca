/**
 * A probability with its interval, as analyses of codes and studies of memories both give. It touches no other
 * package.
 */
@NullMarked
package dev.scrubjay.estimate;

import org.jspecify.annotations.NullMarked;
