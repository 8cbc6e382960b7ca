/** What the checks of every contract share. Nothing here or below knows of the public package. */
@NullMarked
package dev.scrubjay.testkit.internal;

import org.jspecify.annotations.NullMarked;
