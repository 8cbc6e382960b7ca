/** The runs that make up the contract, and the search for the shortest one that fails. */
@NullMarked
package dev.scrubjay.rtl.internal.check;

import org.jspecify.annotations.NullMarked;
