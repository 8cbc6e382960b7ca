/**
 * Users' own matrices by name, and the choice of their decoders. It touches only the code machinery and the other
 * families' options.
 */
@NullMarked
package dev.scrubjay.code.internal.family.user;

import org.jspecify.annotations.NullMarked;
