/** The design's code, address map and timing, as learned from what it writes, and what each error should draw. */
@NullMarked
package dev.scrubjay.rtl.internal.code;

import org.jspecify.annotations.NullMarked;
